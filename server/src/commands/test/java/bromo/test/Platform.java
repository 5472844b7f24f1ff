package bromo.test;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.Filter;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.UniqueId;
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
    public void run(Map<String, Methods> chosen, Settings settings, Report report) {
        this.report = report;
        List<DiscoverySelector> classes = new ArrayList<>();
        for (String name : chosen.keySet()) {
            // By name, since a framework such as Quarkus installs its own class loader as the launcher starts.
            if (Runner.load(name, report) != null) {
                classes.add(DiscoverySelectors.selectClass(name));
            }
        }
        // Jupiter runs all the parameter sets in a class that is selected. So single ones are found now, and run afterwards.
        Set<UniqueId> parameterSets = new LinkedHashSet<>();
        PostDiscoveryFilter filter = test -> {
            parameterSets.addAll(parameterSetsOf(test, chosen));
            return FilterResult.includedIf(isChosen(test, chosen));
        };
        LauncherFactory.create().execute(request(classes, settings).filters(filter).build(), this);
        if (!parameterSets.isEmpty()) {
            List<DiscoverySelector> selectors = parameterSets.stream().map(DiscoverySelectors::selectUniqueId).collect(Collectors.toList());
            LauncherFactory.create().execute(request(selectors, settings).build(), this);
        }
    }

    private static LauncherDiscoveryRequestBuilder request(List<DiscoverySelector> selectors, Settings settings) {
        LauncherDiscoveryRequestBuilder request = LauncherDiscoveryRequestBuilder.request().selectors(selectors);
        // Those two would run again what their own frameworks are given.
        request.filters(EngineFilter.excludeEngines("junit-vintage", "testng"));
        addFilter(request, settings.get("includedGroups"), TagFilter::includeTags);
        addFilter(request, settings.get("excludedGroups"), TagFilter::excludeTags);
        addFilter(request, settings.get("includedEngines"), EngineFilter::includeEngines);
        addFilter(request, settings.get("excludedEngines"), EngineFilter::excludeEngines);
        return request;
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
    private static boolean isChosen(TestDescriptor test, Map<String, Methods> chosen) {
        String method = null;
        for (TestDescriptor node = test; node != null; node = node.getParent().orElse(null)) {
            TestSource source = node.getSource().orElse(null);
            if (source instanceof MethodSource) {
                method = ((MethodSource) source).getMethodName();
            } else if (source instanceof ClassSource) {
                Methods methods = chosen.get(((ClassSource) source).getClassName());
                if (methods != null && methods.hasWhole(method)) {
                    return true;
                }
                method = null;
            }
        }
        return false;
    }

    /** The ids of the chosen parameter sets or dynamic tests, if the node is a method that has some. */
    private static List<UniqueId> parameterSetsOf(TestDescriptor node, Map<String, Methods> chosen) {
        List<UniqueId> ids = new ArrayList<>();
        TestSource source = node.getSource().orElse(null);
        TestSource holder = node.getParent().flatMap(TestDescriptor::getSource).orElse(null);
        if (!(source instanceof MethodSource && holder instanceof ClassSource) || isChosen(node, chosen)) {
            return ids;
        }
        Methods methods = chosen.getOrDefault(((ClassSource) holder).getClassName(), new Methods());
        List<UniqueId.Segment> segments = node.getUniqueId().getSegments();
        String kind = segments.get(segments.size() - 1).getType();
        for (String set : methods.parameterSetsOf(((MethodSource) source).getMethodName())) {
            if (kind.equals("test-template") && set.matches("[0-9]+")) {
                ids.add(node.getUniqueId().append("test-template-invocation", "#" + set));
            } else if (kind.equals("test-factory") && set.matches("[0-9]+(\\.[0-9]+)*")) {
                // Only a run can tell whether the last number is that of a test or of a container.
                UniqueId container = node.getUniqueId();
                UniqueId test = container;
                for (String number : set.split("\\.")) {
                    test = container.append("dynamic-test", "#" + number);
                    container = container.append("dynamic-container", "#" + number);
                }
                ids.add(test);
                ids.add(container);
            }
        }
        return ids;
    }

    /** The numbers that lead from a method to one of its runs, with dots between them. Null for any other node. */
    private static String parameterSetOf(TestIdentifier node) {
        String numbers = UniqueId.parse(node.getUniqueId()).getSegments().stream()
                .filter(segment -> segment.getType().matches("test-template-invocation|dynamic-(test|container)"))
                .map(segment -> segment.getValue().replace("#", ""))
                .collect(Collectors.joining("."));
        return numbers.isEmpty() ? null : numbers;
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
            return report.subject(className, method, method == null ? path : variant, parameterSetOf(leaf), leaf.getDisplayName());
        });
    }
}
