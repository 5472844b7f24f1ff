package bromo.test;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.junit.platform.engine.Filter;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.EngineFilter;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.launcher.TagFilter;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Jupiter, and the other engines of the JUnit Platform. */
final class Platform implements Runner.Framework, TestExecutionListener {
    private final Map<String, Report.Subject> subjects = new ConcurrentHashMap<>();
    private Report report;
    private TestPlan plan;

    @Override
    public void run(Map<String, Set<String>> chosen, Settings settings, Report report) {
        this.report = report;
        LauncherDiscoveryRequestBuilder request = LauncherDiscoveryRequestBuilder.request();
        for (String name : chosen.keySet()) {
            // By name, since a framework such as Quarkus installs its own class loader as the launcher starts.
            if (Runner.load(name, report) != null) {
                request.selectors(DiscoverySelectors.selectClass(name));
            }
        }
        PostDiscoveryFilter filter = test -> FilterResult.includedIf(isChosen(test, chosen));
        // Those two would run again what their own frameworks are given.
        request.filters(filter, EngineFilter.excludeEngines("junit-vintage", "testng"));
        addFilter(request, settings.get("includedGroups"), TagFilter::includeTags);
        addFilter(request, settings.get("excludedGroups"), TagFilter::excludeTags);
        addFilter(request, settings.get("includedEngines"), EngineFilter::includeEngines);
        addFilter(request, settings.get("excludedEngines"), EngineFilter::excludeEngines);
        LauncherFactory.create().execute(request.build(), this);
    }

    private static void addFilter(
            LauncherDiscoveryRequestBuilder request, List<String> values, Function<List<String>, Filter<?>> filter) {
        if (!values.isEmpty()) {
            request.filters(filter.apply(values));
        }
    }

    @Override
    public void testPlanExecutionStarted(TestPlan started) {
        plan = started;
    }

    @Override
    public void executionStarted(TestIdentifier node) {
        if (node.isTest()) {
            report.started(subject(node));
        }
    }

    @Override
    public void executionSkipped(TestIdentifier node, String reason) {
        if (plan.getChildren(node).isEmpty()) {
            report.skipped(subject(node), reason);
        }
        plan.getChildren(node).forEach(child -> executionSkipped(child, reason));
    }

    @Override
    public void executionFinished(TestIdentifier node, TestExecutionResult result) {
        Throwable cause = result.getThrowable().orElseGet(AssertionError::new);
        if (result.getStatus() == TestExecutionResult.Status.FAILED) {
            report.failed(subject(node), cause);
        } else if (result.getStatus() == TestExecutionResult.Status.ABORTED) {
            report.skipped(subject(node), cause.getMessage());
        } else if (node.isTest()) {
            report.passed(subject(node));
        }
        subjects.remove(node.getUniqueId());
    }

    /** A test is in every class that encloses it. */
    private static boolean isChosen(TestDescriptor test, Map<String, Set<String>> chosen) {
        String method = null;
        for (TestDescriptor node = test; node != null; node = node.getParent().orElse(null)) {
            TestSource source = node.getSource().orElse(null);
            if (source instanceof MethodSource) {
                method = ((MethodSource) source).getMethodName();
            } else if (source instanceof ClassSource) {
                Set<String> methods = chosen.get(((ClassSource) source).getClassName());
                if (methods != null && (methods.isEmpty() || methods.contains(method))) {
                    return true;
                }
                method = null;
            }
        }
        return false;
    }

    /** What lies below the outermost node of a method is a case of it: a set of parameters, or a dynamic test. */
    private Report.Subject subject(TestIdentifier leaf) {
        return subjects.computeIfAbsent(leaf.getUniqueId(), id -> {
            String className = null;
            String method = null;
            String variant = null;
            String path = null;
            for (TestIdentifier node = leaf; node != null && className == null; node = plan.getParent(node).orElse(null)) {
                TestSource source = node.getSource().orElse(null);
                if (source instanceof ClassSource) {
                    className = ((ClassSource) source).getClassName();
                } else if (source instanceof MethodSource) {
                    method = ((MethodSource) source).getMethodName();
                    variant = path;
                }
                if (className == null) {
                    path = path == null ? node.getDisplayName() : node.getDisplayName() + " > " + path;
                }
            }
            return report.subject(className, method, method == null ? path : variant, leaf.getDisplayName());
        });
    }
}
