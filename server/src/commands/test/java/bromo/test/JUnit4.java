package bromo.test;

import java.lang.annotation.Annotation;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.Ignore;
import org.junit.runner.Description;
import org.junit.runner.JUnitCore;
import org.junit.runner.Request;
import org.junit.runner.manipulation.Filter;
import org.junit.runner.notification.RunListener;

/** JUnit 4, which also runs the tests of JUnit 3. */
final class JUnit4 extends RunListener implements Runner.Framework {
    /** The tests that have started, and have no outcome yet. */
    private final Map<Description, Report.Subject> running = new ConcurrentHashMap<>();
    private Report report;

    @Override
    public void run(Map<String, Methods> chosen, Settings settings, Report report) {
        this.report = report;
        JUnitCore core = new JUnitCore();
        core.addListener(this);
        Categories categories = new Categories(settings.get("includedGroups"), settings.get("excludedGroups"));
        chosen.forEach((name, methods) -> {
            Class<?> loaded = Runner.load(name, report);
            if (loaded == null) {
                return;
            }
            Request request = Request.aClass(loaded);
            if (!methods.isWholeClass()) {
                // bromo reports a parameter set that is not there.
                if (methods.namesParameterSets() && !only(methods).shouldRun(request.getRunner().getDescription())) {
                    return;
                }
                request = request.filterWith(only(methods));
            }
            if (!categories.chooseAll()) {
                // JUnit takes it for a failure if a filter leaves nothing.
                if (!categories.shouldRun(request.getRunner().getDescription())) {
                    return;
                }
                request = request.filterWith(categories);
            }
            core.run(request);
        });
    }

    @Override
    public void testStarted(Description test) {
        Report.Subject subject = subject(test);
        running.put(test, subject);
        report.started(subject);
    }

    @Override
    public void testFailure(org.junit.runner.notification.Failure failure) {
        report.failed(settled(failure.getDescription()), failure.getException());
    }

    @Override
    public void testAssumptionFailure(org.junit.runner.notification.Failure failure) {
        report.skipped(settled(failure.getDescription()), failure.getMessage());
    }

    @Override
    public void testIgnored(Description test) {
        Ignore ignore = test.getAnnotation(Ignore.class);
        report.skipped(settled(test), ignore == null || ignore.value().isEmpty() ? null : ignore.value());
    }

    @Override
    public void testFinished(Description test) {
        if (running.containsKey(test)) {
            report.passed(settled(test));
        }
    }

    private Report.Subject settled(Description test) {
        Report.Subject subject = running.remove(test);
        return subject == null ? subject(test) : subject;
    }

    private Report.Subject subject(Description test) {
        String name = test.getMethodName();
        String shown = name == null ? test.getDisplayName() : name;
        return report.subject(test.getClassName(), methodOf(test), variantOf(test), parameterSetOf(test), shown);
    }

    private static String variantOf(Description test) {
        String name = test.getMethodName();
        return name == null || name.equals(methodOf(test)) ? null : name.substring(methodOf(test).length()).trim();
    }

    /** On one line, and without its brackets. */
    private static String parameterSetOf(Description test) {
        String variant = variantOf(test);
        return variant == null ? null : variant.replaceAll("\\p{Cntrl}", " ").replaceFirst("^\\[(.*)]$", "$1");
    }

    /** A runner of parameters adds them to the name, as in {@code adds[0]}. */
    private static String methodOf(Description test) {
        return test.getMethodName() == null ? null : test.getMethodName().split("\\P{javaJavaIdentifierPart}", 2)[0];
    }

    private static Filter only(Methods methods) {
        return new Filter() {
            @Override
            public boolean shouldRun(Description node) {
                String method = methodOf(node);
                return methods.hasWhole(method)
                        || methods.parameterSetsOf(method).contains(parameterSetOf(node))
                        || node.getChildren().stream().anyMatch(this::shouldRun);
            }

            @Override
            public String describe() {
                return String.join(", ", methods.names());
            }
        };
    }

    /**
     * The categories that a build chooses. Surefire also takes simple names, and joins them with {@code |}, {@code &} and
     * {@code !}. The annotation is read by reflection, since JUnit has it only from 4.8.
     */
    private static final class Categories extends Filter {
        private final List<String> included;
        private final List<String> excluded;

        Categories(List<String> included, List<String> excluded) {
            this.included = included;
            this.excluded = excluded;
        }

        boolean chooseAll() {
            return included.isEmpty() && excluded.isEmpty();
        }

        @Override
        public boolean shouldRun(Description node) {
            if (!node.getChildren().isEmpty()) {
                return node.getChildren().stream().anyMatch(this::shouldRun);
            }
            Set<String> names = new HashSet<>();
            node.getAnnotations().forEach(annotation -> addNames(annotation, names));
            if (node.getTestClass() != null) {
                Arrays.stream(node.getTestClass().getAnnotations()).forEach(annotation -> addNames(annotation, names));
            }
            return (included.isEmpty() || anyHolds(included, names)) && !anyHolds(excluded, names);
        }

        @Override
        public String describe() {
            return "the build's categories";
        }

        private static boolean anyHolds(List<String> expressions, Set<String> names) {
            return expressions.stream()
                    .flatMap(expression -> Arrays.stream(expression.split("\\|+| OR ")))
                    .anyMatch(choice -> Arrays.stream(choice.split("&+| AND ")).allMatch(term -> holds(term.trim(), names)));
        }

        private static boolean holds(String term, Set<String> names) {
            String name = term.replaceFirst("^(!|NOT )", "");
            return names.contains(name.trim().replaceFirst("\\.class$", "")) == name.equals(term);
        }

        private static void addNames(Annotation annotation, Set<String> names) {
            if (annotation.annotationType().getName().equals("org.junit.experimental.categories.Category")) {
                try {
                    for (Class<?> category : (Class<?>[]) annotation.annotationType().getMethod("value").invoke(annotation)) {
                        addNames(category, names);
                    }
                } catch (ReflectiveOperationException failure) {
                    throw new IllegalStateException(failure);
                }
            }
        }

        /** A category counts as each of its supertypes. */
        private static void addNames(Class<?> category, Set<String> names) {
            if (category != null) {
                names.addAll(Arrays.asList(category.getName(), category.getSimpleName()));
                addNames(category.getSuperclass(), names);
                Arrays.stream(category.getInterfaces()).forEach(parent -> addNames(parent, names));
            }
        }
    }
}
