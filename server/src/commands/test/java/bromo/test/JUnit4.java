package bromo.test;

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
    public void run(Map<String, Set<String>> chosen, Report report) {
        this.report = report;
        JUnitCore core = new JUnitCore();
        core.addListener(this);
        chosen.forEach((name, methods) -> {
            Class<?> loaded = Runner.load(name, report);
            if (loaded != null) {
                core.run(methods.isEmpty() ? Request.aClass(loaded) : Request.aClass(loaded).filterWith(only(methods)));
            }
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
        String method = methodOf(test);
        String variant = name == null || name.equals(method) ? null : name.substring(method.length()).trim();
        return report.subject(test.getClassName(), method, variant, name == null ? test.getDisplayName() : name);
    }

    /** A runner of parameters adds them to the name, as in {@code adds[0]}. */
    private static String methodOf(Description test) {
        return test.getMethodName() == null ? null : test.getMethodName().split("\\P{javaJavaIdentifierPart}", 2)[0];
    }

    private static Filter only(Set<String> methods) {
        return new Filter() {
            @Override
            public boolean shouldRun(Description node) {
                return methods.contains(methodOf(node)) || node.getChildren().stream().anyMatch(this::shouldRun);
            }

            @Override
            public String describe() {
                return String.join(", ", methods);
            }
        };
    }
}
