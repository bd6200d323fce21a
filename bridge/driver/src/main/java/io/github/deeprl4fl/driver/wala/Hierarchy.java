package io.github.deeprl4fl.driver.wala;

import com.ibm.wala.classLoader.IClass;
import com.ibm.wala.classLoader.IMethod;
import com.ibm.wala.classLoader.ShrikeCTMethod;
import com.ibm.wala.ipa.callgraph.AnalysisScope;
import com.ibm.wala.ipa.cha.ClassHierarchyException;
import com.ibm.wala.ipa.cha.ClassHierarchyFactory;
import com.ibm.wala.ipa.cha.IClassHierarchy;
import com.ibm.wala.types.ClassLoaderReference;
import com.ibm.wala.types.Selector;
import com.ibm.wala.types.TypeReference;
import io.github.deeprl4fl.driver.classes.MethodId;
import java.util.NoSuchElementException;

/** WALA's view of the few classes that the covered methods need, all in one loader. */
record Hierarchy(IClassHierarchy classes) {

    static Hierarchy of(NeededClasses classes) throws ClassHierarchyException {
        AnalysisScope scope = AnalysisScope.createJavaAnalysisScope();
        scope.addToScope(ClassLoaderReference.Primordial, classes);
        // The plain factory drops a class whose superclass is missing.
        return new Hierarchy(ClassHierarchyFactory.makeWithRoot(scope));
    }

    /** The name is dotted or slashed; the answer is null if the class was not loaded. */
    IClass find(String name) {
        return classes.lookupClass(
                TypeReference.findOrCreate(ClassLoaderReference.Primordial, "L" + name.replace('.', '/')));
    }

    ShrikeCTMethod method(MethodId id) {
        IClass owner = find(id.className());
        IMethod method = owner == null ? null : owner.getMethod(Selector.make(id.name() + id.descriptor()));
        if (method instanceof ShrikeCTMethod compiled && idOf(compiled).equals(id)) {
            return compiled;
        }
        throw new NoSuchElementException("its class file is missing, unreadable or without that method");
    }

    static MethodId idOf(IMethod method) {
        return new MethodId(
                method.getDeclaringClass().getName().toString().substring(1).replace('/', '.'),
                method.getName().toString(),
                method.getDescriptor().toString());
    }
}
