package bromo.test;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.testng.ITestNGListener;
import org.testng.ITestResult;
import org.testng.TestListenerAdapter;
import org.testng.TestNG;
import org.testng.xml.SuiteXmlParser;
import org.testng.xml.XmlClass;
import org.testng.xml.XmlInclude;
import org.testng.xml.XmlSuite;
import org.testng.xml.XmlTest;

/** TestNG 6 and 7. */
final class TestNg extends TestListenerAdapter implements Runner.Framework {
    private static final String SUBJECT = "bromo.subject";

    /** How many parameter sets of each method have started. */
    private final Map<String, Integer> setsSeen = new ConcurrentHashMap<>();
    private Map<String, Methods> chosen;
    private Report report;

    @Override
    public void run(Map<String, Methods> chosen, Settings settings, Report report) {
        this.chosen = chosen;
        this.report = report;
        // The default listeners write reports into the working folder.
        TestNG testng = new TestNG(false);
        testng.setVerbose(0);
        if (settings.get("suites").isEmpty()) {
            testng.setXmlSuites(Collections.singletonList(suiteOf(chosen, settings)));
        } else {
            testng.setTestSuites(settings.get("suites"));
        }
        if (!settings.get("includedGroups").isEmpty()) {
            testng.setGroups(String.join(",", settings.get("includedGroups")));
        }
        if (!settings.get("excludedGroups").isEmpty()) {
            testng.setExcludedGroups(String.join(",", settings.get("excludedGroups")));
        }
        List<Class<? extends ITestNGListener>> listeners = new ArrayList<>();
        for (String name : settings.get("listeners")) {
            Class<?> loaded = Runner.load(name, report);
            if (loaded != null) {
                listeners.add(loaded.asSubclass(ITestNGListener.class));
            }
        }
        setListenerClasses(testng, listeners);
        ITestNGListener listener = this;
        testng.addListener(listener);
        testng.run();
    }

    /** Early versions of TestNG 6 take a {@code List<Class>}. Only a raw list suits all. */
    @SuppressWarnings({"rawtypes", "unchecked"})
    private static void setListenerClasses(TestNG testng, List classes) {
        testng.setListenerClasses(classes);
    }

    /** Tests that are run apart from the build's suite files still get the parameters that those declare. */
    private XmlSuite suiteOf(Map<String, Methods> chosen, Settings settings) {
        XmlSuite suite = new XmlSuite();
        suite.setName("bromo");
        XmlTest test = new XmlTest(suite);
        test.setName("bromo");
        for (String file : settings.get("suitesForParameters")) {
            try (InputStream input = new FileInputStream(file)) {
                XmlSuite declared = new SuiteXmlParser().parse(file, input, false);
                declared.getAllParameters().forEach(test::addParameter);
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }
        chosen.forEach((name, methods) -> {
            Class<?> loaded = Runner.load(name, report);
            if (loaded != null) {
                XmlClass entry = new XmlClass(loaded);
                for (String method : methods.names()) {
                    List<Integer> indexes = indexesOf(methods, method);
                    if (methods.hasWhole(method) || !indexes.isEmpty()) {
                        entry.getIncludedMethods().add(new XmlInclude(method, indexes, 0));
                    }
                }
                if (methods.isWholeClass() || !entry.getIncludedMethods().isEmpty()) {
                    test.getXmlClasses().add(entry);
                }
            }
        });
        return suite;
    }

    /** bromo counts parameter sets from 1, and TestNG from 0. */
    private static List<Integer> indexesOf(Methods methods, String method) {
        return methods.parameterSetsOf(method).stream()
                .filter(set -> set.matches("[1-9][0-9]{0,8}"))
                .map(set -> Integer.parseInt(set) - 1)
                .sorted()
                .collect(Collectors.toList());
    }

    /** Only later versions of TestNG tell the index. With the others, the sets are counted as they start. */
    private int indexOf(ITestResult test) {
        try {
            return (Integer) test.getClass().getMethod("getParameterIndex").invoke(test);
        } catch (ReflectiveOperationException isEarlyVersion) {
            String className = test.getTestClass().getName();
            String method = test.getMethod().getMethodName();
            int position = setsSeen.merge(className + '#' + method, 1, Integer::sum) - 1;
            List<Integer> named = indexesOf(chosen.getOrDefault(className, new Methods()), method);
            return position < named.size() ? named.get(position) : position;
        }
    }

    @Override
    public void onTestStart(ITestResult test) {
        report.started(subject(test));
    }

    @Override
    public void onTestSuccess(ITestResult test) {
        report.passed(subject(test));
    }

    @Override
    public void onTestFailedButWithinSuccessPercentage(ITestResult test) {
        report.passed(subject(test));
    }

    @Override
    public void onTestFailure(ITestResult test) {
        report.failed(subject(test), test.getThrowable() == null ? new AssertionError() : test.getThrowable());
    }

    @Override
    public void onTestSkipped(ITestResult test) {
        report.skipped(subject(test), test.getThrowable() == null ? null : test.getThrowable().getMessage());
    }

    @Override
    public void onConfigurationFailure(ITestResult step) {
        String name = step.getMethod().getMethodName();
        report.failed(report.subject(step.getTestClass().getName(), name), step.getThrowable());
    }

    private Report.Subject subject(ITestResult test) {
        if (test.getAttribute(SUBJECT) == null) {
            String method = test.getMethod().getMethodName();
            String variant = test.getParameters().length == 0 ? null : Arrays.deepToString(test.getParameters());
            String name = variant == null ? method : method + variant;
            String parameterSet = variant == null ? null : String.valueOf(indexOf(test) + 1);
            test.setAttribute(SUBJECT, report.subject(test.getTestClass().getName(), method, variant, parameterSet, name));
        }
        return (Report.Subject) test.getAttribute(SUBJECT);
    }
}
