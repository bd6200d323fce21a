package io.github.deeprl4fl.agent;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The build's choice of JUnit 4 categories. By reflection, since they came only with JUnit 4.8. */
final class Categories {
    private final List<String> includes;
    private final List<String> excludes;

    Categories(List<String> includes, List<String> excludes) {
        this.includes = includes;
        this.excludes = excludes;
    }

    boolean accept(String className, String methodName) {
        if (includes.isEmpty() && excludes.isEmpty()) {
            return true;
        }
        Set<String> categories = new HashSet<>();
        try {
            Class<?> type = Class.forName(className, false, ClassLoader.getSystemClassLoader());
            addCategories(type, categories);
            for (Method method : type.getMethods()) {
                if (method.getName().equals(methodName)) {
                    addCategories(method, categories);
                }
            }
        } catch (ReflectiveOperationException runnerMadeUpTheName) {
            categories.clear();
        }
        return (includes.isEmpty() || includes.stream().anyMatch(categories::contains))
                && excludes.stream().noneMatch(categories::contains);
    }

    private static void addCategories(AnnotatedElement element, Set<String> names) throws ReflectiveOperationException {
        for (Annotation annotation : element.getAnnotations()) {
            Class<?> type = annotation.annotationType();
            if (type.getName().equals("org.junit.experimental.categories.Category")) {
                for (Class<?> category : (Class<?>[]) type.getMethod("value").invoke(annotation)) {
                    addWithSupertypes(category, names);
                }
            }
        }
    }

    private static void addWithSupertypes(Class<?> category, Set<String> names) {
        if (category != null && names.add(category.getName())) {
            addWithSupertypes(category.getSuperclass(), names);
            for (Class<?> parent : category.getInterfaces()) {
                addWithSupertypes(parent, names);
            }
        }
    }
}
