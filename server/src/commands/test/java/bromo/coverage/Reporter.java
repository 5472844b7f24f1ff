package bromo.coverage;

import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jacoco.core.analysis.Analyzer;
import org.jacoco.core.analysis.CoverageBuilder;
import org.jacoco.core.analysis.IBundleCoverage;
import org.jacoco.core.analysis.IClassCoverage;
import org.jacoco.core.analysis.ICounter;
import org.jacoco.core.analysis.ICoverageNode;
import org.jacoco.core.analysis.ILine;
import org.jacoco.core.analysis.IMethodCoverage;
import org.jacoco.core.analysis.IPackageCoverage;
import org.jacoco.core.analysis.ISourceFileCoverage;
import org.jacoco.core.tools.ExecFileLoader;
import org.jacoco.report.IReportGroupVisitor;
import org.jacoco.report.IReportVisitor;
import org.jacoco.report.MultiSourceFileLocator;
import org.jacoco.report.xml.XMLFormatter;

/**
 * Counts coverage with JaCoCo's library, for any JDK from 8 on.
 *
 * <p>The arguments are the files for the agent's data, the XML report, and the figures as {@code figures.rs} reads them. Each line
 * of standard input is a word and a value: the report's {@code name}, further {@code data} to add, a {@code module}, or a
 * {@code class} file of the last module.
 */
public final class Reporter {
    private final ExecFileLoader data = new ExecFileLoader();
    private final List<String> moduleNames = new ArrayList<>();
    private final List<CoverageBuilder> modules = new ArrayList<>();
    private String name;

    private Reporter() {}

    public static void main(String[] args) {
        try {
            new Reporter().run(new File(args[0]), args[1], args[2]);
        } catch (IOException failure) {
            System.err.println(failure.getMessage() + (failure.getCause() == null ? "" : " " + failure.getCause().getMessage()));
            System.exit(1);
        }
    }

    private void run(File dataFile, String xmlFile, String figuresFile) throws IOException {
        if (dataFile.exists()) {
            load(dataFile);
        }
        BufferedReader orders = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line = orders.readLine(); line != null; line = orders.readLine()) {
            String[] words = line.split(" ", 2);
            take(words[0], words[1]);
        }
        data.save(dataFile, false);
        List<IBundleCoverage> bundles = new ArrayList<>();
        modules.forEach(module -> bundles.add(module.getBundle(moduleNames.get(bundles.size()))));
        writeXml(bundles, xmlFile);
        Stream<IClassCoverage> changed = modules.stream().flatMap(module -> sorted(module.getNoMatchClasses()));
        String figures = "{\"modules\":" + list(bundles.stream(), Reporter::describeModule)
                + ",\"changed\":" + list(changed, type -> quoted(type.getName())) + "}";
        Files.write(Paths.get(figuresFile), figures.getBytes(StandardCharsets.UTF_8));
    }

    private void take(String order, String value) throws IOException {
        if (order.equals("name")) {
            name = value;
        } else if (order.equals("data")) {
            load(new File(value));
        } else if (order.equals("module")) {
            moduleNames.add(value);
            modules.add(new CoverageBuilder());
        } else {
            new Analyzer(data.getExecutionDataStore(), modules.get(modules.size() - 1)).analyzeAll(new File(value));
        }
    }

    private void load(File file) throws IOException {
        try {
            data.load(file);
        } catch (IOException | IllegalStateException failure) {
            throw new IOException("cannot read " + file + ":", failure);
        }
    }

    /** As Maven's goals write it: {@code report} for one module, and {@code report-aggregate} for several. */
    private void writeXml(List<IBundleCoverage> bundles, String file) throws IOException {
        try (OutputStream output = new BufferedOutputStream(new FileOutputStream(file))) {
            IReportVisitor report = new XMLFormatter().createVisitor(output);
            report.visitInfo(data.getSessionInfoStore().getInfos(), data.getExecutionDataStore().getContents());
            IReportGroupVisitor parent = bundles.size() == 1 ? report : report.visitGroup(name);
            for (IBundleCoverage bundle : bundles) {
                parent.visitBundle(bundle, new MultiSourceFileLocator(1));
            }
            report.visitEnd();
        }
    }

    private static String describeModule(IBundleCoverage module) {
        Stream<IClassCoverage> classes = sorted(module.getPackages()).flatMap(it -> withCode(it.getClasses()));
        Stream<String> files = sorted(module.getPackages())
                .flatMap(it -> withCode(it.getSourceFiles()).map(file -> describeFile(file, it)));
        return "{\"counters\":" + counters(module) + ",\"classes\":" + list(classes, Reporter::describeClass)
                + ",\"files\":" + list(files, file -> file) + "}";
    }

    private static String describeClass(IClassCoverage type) {
        return "{\"name\":" + binaryName(type) + ",\"source\":" + source(type.getPackageName(), type.getSourceFileName())
                + ",\"counters\":" + counters(type) + "}";
    }

    private static String describeFile(ISourceFileCoverage file, IPackageCoverage holder) {
        Stream<Integer> numbers = IntStream.rangeClosed(file.getFirstLine(), file.getLastLine())
                .filter(number -> file.getLine(number).getStatus() != ICounter.EMPTY)
                .boxed();
        Stream<String> methods = withCode(holder.getClasses())
                .filter(type -> file.getName().equals(type.getSourceFileName()))
                .flatMap(type -> type.getMethods().stream().filter(it -> it.getFirstLine() > 0).map(it -> describeMethod(it, type)));
        return "{\"file\":" + source(file.getPackageName(), file.getName())
                + ",\"lines\":" + list(numbers, number -> describeLine(number, file.getLine(number)))
                + ",\"methods\":" + list(methods, method -> method) + "}";
    }

    private static String describeLine(int number, ILine line) {
        return "{\"line\":" + number + ",\"instructions\":" + counter(line.getInstructionCounter())
                + ",\"branches\":" + counter(line.getBranchCounter()) + "}";
    }

    private static String describeMethod(IMethodCoverage method, IClassCoverage type) {
        return "{\"class\":" + binaryName(type) + ",\"name\":" + quoted(method.getName()) + ",\"descriptor\":" + quoted(method.getDesc())
                + ",\"line\":" + method.getFirstLine() + ",\"instructions\":" + counter(method.getInstructionCounter()) + "}";
    }

    private static String counters(ICoverageNode node) {
        return "{\"instructions\":" + counter(node.getInstructionCounter()) + ",\"branches\":" + counter(node.getBranchCounter())
                + ",\"lines\":" + counter(node.getLineCounter()) + ",\"methods\":" + counter(node.getMethodCounter()) + "}";
    }

    private static String counter(ICounter counter) {
        return "{\"covered\":" + counter.getCoveredCount() + ",\"total\":" + counter.getTotalCount() + "}";
    }

    private static String binaryName(IClassCoverage type) {
        return quoted(type.getName().replace('/', '.'));
    }

    private static String source(String packageName, String fileName) {
        return quoted(packageName.isEmpty() ? String.valueOf(fileName) : packageName + "/" + fileName);
    }

    private static <T extends ICoverageNode> Stream<T> withCode(Collection<T> nodes) {
        return sorted(nodes).filter(node -> node.getInstructionCounter().getTotalCount() > 0);
    }

    private static <T extends ICoverageNode> Stream<T> sorted(Collection<T> nodes) {
        return nodes.stream().sorted(Comparator.comparing(ICoverageNode::getName));
    }

    private static <T> String list(Stream<T> items, Function<T, String> describe) {
        return items.map(describe).collect(Collectors.joining(",", "[", "]"));
    }

    /** The names of classes, methods and files hold no control characters. */
    private static String quoted(String name) {
        return '"' + name.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }
}
