package io.github.deeprl4fl.agent;

import io.github.deeprl4fl.agent.wire.Settings;
import java.lang.annotation.Annotation;
import java.lang.annotation.Inherited;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The build's choice of JUnit 4 categories. By reflection, since they came only with JUnit 4.8. */
final class Categories {
    private static final Categories ALL = new Categories(categories -> true, false);

    private final Predicate<Class<?>[]> chosen;

    /** Otherwise a class's own categories replace those of its superclass. */
    private final boolean addsUpSuperclasses;

    private Categories(Predicate<Class<?>[]> chosen, boolean addsUpSuperclasses) {
        this.chosen = chosen;
        this.addsUpSuperclasses = addsUpSuperclasses;
    }

    /** Gradle names classes, which stand for their subtypes too. Surefire took expressions, and now takes names. */
    @SuppressWarnings("unchecked")
    static Categories onJUnit4(Settings settings, SurefireMatchers surefire) {
        if (!settings.includeCategories.isEmpty() || !settings.excludeCategories.isEmpty()) {
            return byName(settings);
        }
        if (!settings.hasOldSurefireRules || settings.includeTags.isEmpty() && settings.excludeTags.isEmpty()) {
            return of(settings.includeTags, settings.excludeTags, Categories::isOrExtends);
        }
        Class<Class<?>[]> classes = (Class<Class<?>[]>) (Class<?>) Class[].class;
        return new Categories(surefire.groups(settings.includeTags, settings.excludeTags, classes), true);
    }

    static Categories byName(Settings settings) {
        return of(
                settings.includeCategories,
                settings.excludeCategories,
                (category, name) -> name.equals(category.getName()) || name.equals(category.getSimpleName()));
    }

    private static Categories of(List<String> includes, List<String> excludes, BiPredicate<Class<?>, String> isNamed) {
        BiPredicate<Class<?>[], List<String>> hasAny = (categories, names) ->
                Stream.of(categories).anyMatch(type -> names.stream().anyMatch(name -> isNamed.test(type, name)));
        return includes.isEmpty() && excludes.isEmpty()
                ? ALL
                : new Categories(
                        own -> (includes.isEmpty() || hasAny.test(own, includes)) && !hasAny.test(own, excludes),
                        false);
    }

    private static boolean isOrExtends(Class<?> category, String name) {
        return category != null
                && (category.getName().equals(name)
                        || isOrExtends(category.getSuperclass(), name)
                        || Stream.of(category.getInterfaces()).anyMatch(parent -> isOrExtends(parent, name)));
    }

    /** The test is a method's name, perhaps with a row's after it. */
    boolean accept(String className, String test) {
        return this == ALL || accept(className, test, new Annotation[0]);
    }

    /** A runner that makes up its tests' names can still tell their annotations. */
    boolean accept(String className, String test, Annotation[] fromRunner) {
        List<Class<?>> categories = new ArrayList<>();
        add(fromRunner, categories);
        try {
            Class<?> type = Class.forName(className, false, ClassLoader.getSystemClassLoader());
            addOfClass(type, categories);
            for (Method method : type.getMethods()) {
                if (method.getName().equals(NameFilter.withoutRow(test))) {
                    add(method.getAnnotations(), categories);
                }
            }
        } catch (ClassNotFoundException runnerMadeUpTheName) {
            // Then only what the runner told counts.
        }
        return chosen.test(categories.toArray(new Class<?>[0]));
    }

    boolean acceptAll() {
        return this == ALL;
    }

    private void addOfClass(Class<?> type, List<Class<?>> categories) {
        add(type.getAnnotations(), categories);
        if (addsUpSuperclasses && type.getSuperclass() != null && hasInheritedCategory(type.getSuperclass())) {
            addOfClass(type.getSuperclass(), categories);
        }
    }

    /** Categories are inherited only from JUnit 4.12 on. */
    private static boolean hasInheritedCategory(AnnotatedElement superclass) {
        return Stream.of(superclass.getAnnotations())
                .anyMatch(each -> isCategory(each) && each.annotationType().isAnnotationPresent(Inherited.class));
    }

    private static void add(Annotation[] annotations, List<Class<?>> categories) {
        for (Annotation annotation : annotations) {
            if (isCategory(annotation)) {
                try {
                    Method value = annotation.annotationType().getMethod("value");
                    Collections.addAll(categories, (Class<?>[]) value.invoke(annotation));
                } catch (ReflectiveOperationException e) {
                    throw new IllegalStateException("Cannot read a test's @Category", e);
                }
            }
        }
    }

    private static boolean isCategory(Annotation annotation) {
        return annotation.annotationType().getName().equals("org.junit.experimental.categories.Category");
    }
}
