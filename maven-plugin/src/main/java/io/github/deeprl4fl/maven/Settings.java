package io.github.deeprl4fl.maven;

import java.io.File;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Exclusion;
import org.apache.maven.plugin.MojoExecutionException;
import org.codehaus.plexus.component.configurator.expression.ExpressionEvaluationException;
import org.codehaus.plexus.component.configurator.expression.ExpressionEvaluator;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Another plugin's parameters as Maven would set them: from its configuration, else from their properties. */
final class Settings {
    private final Xpp3Dom configuration;
    private final ExpressionEvaluator evaluator;

    Settings(Object configurationOrNull, ExpressionEvaluator evaluator) {
        this.configuration = configurationOrNull == null ? new Xpp3Dom("configuration") : (Xpp3Dom) configurationOrNull;
        this.evaluator = evaluator;
    }

    /** Null if the parameter is unset or blank. */
    String text(String parameter, String... properties) throws MojoExecutionException {
        Xpp3Dom element = configuration.getChild(parameter);
        String value = element == null ? null : evaluate(element.getValue());
        for (int i = 0; value == null && i < properties.length; i++) {
            value = evaluate("${" + properties[i] + "}");
        }
        return value == null || value.trim().isEmpty() ? null : value.trim();
    }

    boolean isTrue(String parameter, String... properties) throws MojoExecutionException {
        return Boolean.parseBoolean(text(parameter, properties));
    }

    /** An absolute path: the parameter's, or else the fallback. */
    String path(String parameter, String fallback, String... properties) throws MojoExecutionException {
        String value = text(parameter, properties);
        return value == null ? fallback : absolute(value);
    }

    String absolute(String path) {
        return evaluator.alignToBaseDirectory(new File(path)).getPath();
    }

    /** The child elements' values, or else the parameter's text cut at commas. */
    List<String> list(String parameter, String... properties) throws MojoExecutionException {
        List<String> values = new ArrayList<>();
        Xpp3Dom[] children = children(parameter);
        for (Xpp3Dom child : children) {
            values.add(evaluate(child.getValue()));
        }
        String text = children.length == 0 ? text(parameter, properties) : null;
        if (text != null) {
            for (String value : text.split(",")) {
                values.add(value.trim());
            }
        }
        values.removeIf(value -> value == null || value.isEmpty());
        return values;
    }

    /** Reads both {@code <key>value</key>} and {@code <property><name/><value/></property>}. */
    Map<String, String> map(String parameter) throws MojoExecutionException {
        Map<String, String> values = new LinkedHashMap<>();
        for (Xpp3Dom child : children(parameter)) {
            Xpp3Dom name = child.getChild("name");
            Xpp3Dom element = name == null ? child : child.getChild("value");
            String value = element == null ? null : evaluate(element.getValue());
            values.put(name == null ? child.getName() : name.getValue(), value == null ? "" : value);
        }
        return values;
    }

    List<Dependency> dependencies(String parameter) throws MojoExecutionException {
        List<Dependency> dependencies = new ArrayList<>();
        for (Xpp3Dom child : children(parameter)) {
            Settings declared = new Settings(child, evaluator);
            Dependency dependency = new Dependency();
            dependency.setGroupId(declared.text("groupId"));
            dependency.setArtifactId(declared.text("artifactId"));
            dependency.setVersion(declared.text("version"));
            dependency.setClassifier(declared.text("classifier"));
            dependency.setType(Objects.toString(declared.text("type"), "jar"));
            for (Dependency excluded : declared.dependencies("exclusions")) {
                Exclusion exclusion = new Exclusion();
                exclusion.setGroupId(excluded.getGroupId());
                exclusion.setArtifactId(excluded.getArtifactId());
                dependency.addExclusion(exclusion);
            }
            dependencies.add(dependency);
        }
        return dependencies;
    }

    private Xpp3Dom[] children(String parameter) {
        Xpp3Dom element = configuration.getChild(parameter);
        return element == null ? new Xpp3Dom[0] : element.getChildren();
    }

    private String evaluate(String expression) throws MojoExecutionException {
        if (expression == null) {
            return null;
        }
        try {
            Object value = evaluator.evaluate(expression);
            return value == null ? null : value.toString();
        } catch (ExpressionEvaluationException e) {
            throw new MojoExecutionException("DeepRL4FL could not read the build's test settings.", e);
        }
    }
}
