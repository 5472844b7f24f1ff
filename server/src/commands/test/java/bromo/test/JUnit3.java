package bromo.test;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import junit.framework.AssertionFailedError;
import junit.framework.Test;
import junit.framework.TestCase;
import junit.framework.TestListener;
import junit.framework.TestResult;
import junit.framework.TestSuite;

/** JUnit 3, where the libraries have no JUnit 4 to run its tests. */
final class JUnit3 implements Runner.Framework, TestListener {
    /** The tests that have started, and have no outcome yet. */
    private final Map<Test, Report.Subject> running = new ConcurrentHashMap<>();
    private Report report;
    private String currentClass;

    @Override
    public void run(Map<String, Methods> chosen, Settings settings, Report report) {
        this.report = report;
        chosen.forEach((name, methods) -> {
            currentClass = name;
            Class<?> loaded = Runner.load(name, report);
            try {
                if (loaded != null) {
                    suiteOf(loaded).run(only(methods));
                }
            } catch (InvocationTargetException failure) {
                report.failed(report.subject(name, name), failure.getCause());
            } catch (ReflectiveOperationException | RuntimeException | LinkageError failure) {
                report.failed(report.subject(name, name), failure);
            }
        });
    }

    private static Test suiteOf(Class<?> type) throws ReflectiveOperationException {
        for (Method method : type.getMethods()) {
            if (method.getName().equals("suite") && method.getParameterCount() == 0 && Modifier.isStatic(method.getModifiers())) {
                return (Test) method.invoke(null);
            }
        }
        return new TestSuite(type);
    }

    /** The whole suite is run and the other methods are passed over, so that what the suite sets up is there. */
    private TestResult only(Methods methods) {
        TestResult result = new TestResult() {
            @Override
            protected void run(TestCase test) {
                if (methods.hasWhole(test.getName()) || isWarning(test)) {
                    super.run(test);
                }
            }
        };
        result.addListener(this);
        return result;
    }

    /** JUnit reports a class that it cannot run with a failing test of its own. */
    private static boolean isWarning(Test test) {
        return test.getClass().getName().startsWith(TestSuite.class.getName() + "$");
    }

    @Override
    public void startTest(Test test) {
        Report.Subject subject = subject(test);
        running.put(test, subject);
        report.started(subject);
    }

    @Override
    public void addError(Test test, Throwable cause) {
        Report.Subject subject = running.remove(test);
        report.failed(subject == null ? subject(test) : subject, cause);
    }

    @Override
    public void addFailure(Test test, AssertionFailedError cause) {
        addError(test, cause);
    }

    @Override
    public void endTest(Test test) {
        Report.Subject subject = running.remove(test);
        if (subject != null) {
            report.passed(subject);
        }
    }

    private Report.Subject subject(Test test) {
        if (!(test instanceof TestCase) || isWarning(test)) {
            return report.subject(currentClass, currentClass);
        }
        String method = ((TestCase) test).getName();
        return report.subject(test.getClass().getName(), method, null, null, String.valueOf(method));
    }
}
