package io.github.deeprl4fl.driver.classes;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;
import org.objectweb.asm.tree.ClassNode;

/** Recognizes a class after a shading tool has moved it, or the classes that it uses, to other packages. */
final class Relocation {
    /** Such tools also rewrite the texts that look like the name of a class or a resource. */
    private static final Pattern PACKAGE = Pattern.compile("(?:\\p{L}[\\p{L}\\w]*+[./])++");

    private Relocation() {}

    /** Whether the two have the same code on the same lines, but for packages. */
    static boolean isSameClass(byte[] one, byte[] other) {
        try {
            return Arrays.equals(one, other) || Arrays.equals(withoutPackages(one), withoutPackages(other));
        } catch (IllegalArgumentException | IndexOutOfBoundsException unreadable) {
            return false;
        }
    }

    /** Whether one may be an edit of the other, rather than a library's class of the same name. */
    static boolean sharesMostMembers(byte[] one, byte[] other) {
        try {
            Set<String> ofOne = members(one);
            Set<String> ofOther = members(other);
            long shared = ofOne.stream().filter(ofOther::contains).count();
            return 2 * shared > Math.max(ofOne.size(), ofOther.size());
        } catch (IllegalArgumentException | IndexOutOfBoundsException unreadable) {
            return false;
        }
    }

    private static Set<String> members(byte[] classFile) {
        ClassNode type = new ClassNode();
        new ClassReader(classFile).accept(type, ClassReader.SKIP_CODE);
        Set<String> names = new HashSet<>();
        type.methods.forEach(method -> names.add(method.name));
        type.fields.forEach(field -> names.add(field.name));
        names.removeIf(name -> name.startsWith("<"));
        return names;
    }

    private static byte[] withoutPackages(byte[] classFile) {
        ClassNode type = new ClassNode();
        new ClassReader(classFile).accept(type, ClassReader.SKIP_FRAMES);
        // Compilers of other languages keep names in these too, which only some tools rewrite.
        type.sourceDebug = null;
        type.attrs = null;
        type.invisibleAnnotations = null;
        if (type.visibleAnnotations != null) {
            type.visibleAnnotations.removeIf(annotation -> annotation.desc.endsWith("kotlin/Metadata;"));
        }
        ClassWriter writer = new ClassWriter(0);
        type.accept(new ClassRemapper(writer, new Remapper(Opcodes.ASM9) {
            @Override
            public String map(String internalName) {
                return internalName.substring(internalName.lastIndexOf('/') + 1);
            }

            @Override
            public Object mapValue(Object value) {
                return value instanceof String text ? PACKAGE.matcher(text).replaceAll("") : super.mapValue(value);
            }
        }));
        return writer.toByteArray();
    }
}
