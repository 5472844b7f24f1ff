import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import org.jetbrains.java.decompiler.api.Decompiler;
import org.jetbrains.java.decompiler.main.extern.IFernflowerLogger;
import org.jetbrains.java.decompiler.main.extern.IResultSaver;

/**
 * Runs Vineflower. A request is a class's binary name, a folder with its class file and those of its nested classes, and
 * the library that it is from. The answer is a line with pairs of an original and a decompiled line number, and then the
 * source.
 */
final class Decompile implements IResultSaver {
    private static final int PATIENCE_SECONDS = 60;

    private final String wanted;
    private volatile String answer;

    private Decompile(String wanted) {
        this.wanted = wanted;
    }

    public static void main(String[] arguments) {
        Service.serve(Decompile::answerInTime);
    }

    /** Vineflower's plug-ins are shared by all its runs, so there is one run at a time. */
    private static synchronized String answerInTime(List<String> request) throws Exception {
        try {
            return CompletableFuture.supplyAsync(() -> decompile(request)).get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (TimeoutException late) {
            // Only the end of the JVM stops its threads. That waits for this reply.
            CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS).execute(() -> Runtime.getRuntime().halt(0));
            throw new TimeoutException("it took more than " + PATIENCE_SECONDS + " seconds");
        }
    }

    private static String decompile(List<String> request) {
        Decompile result = new Decompile(request.get(0));
        Decompiler.Builder builder = Decompiler.builder()
                .inputs(new File(request.get(1)))
                .output(result)
                .logger(IFernflowerLogger.NO_OP)
                .option("bytecode-source-mapping", "1")
                .option("include-runtime", "current")
                .option("indent-string", "    ")
                .option("kt-enable", "0")
                .option("new-line-separator", "1");
        // The rest of the library tells it of generic types and overridden methods.
        if (request.get(2).endsWith(".jar")) {
            builder.libraries(new File(request.get(2)));
        }
        builder.build().decompile();
        if (result.answer == null) {
            throw new IllegalStateException("it gave no source for " + request.get(0));
        }
        return result.answer;
    }

    @Override
    public void saveClassFile(String path, String name, String entry, String source, int[] lines) {
        if (name.equals(wanted) && source != null) {
            int[] pairs = lines == null ? new int[0] : lines;
            answer = Arrays.stream(pairs).mapToObj(Integer::toString).collect(Collectors.joining(" ")) + "\n" + source;
        }
    }

    @Override
    public void saveFolder(String path) {}

    @Override
    public void copyFile(String source, String path, String entry) {}

    @Override
    public void createArchive(String path, String archive, Manifest manifest) {}

    @Override
    public void saveDirEntry(String path, String archive, String entry) {}

    @Override
    public void copyEntry(String source, String path, String archive, String entry) {}

    @Override
    public void saveClassEntry(String path, String archive, String name, String entry, String source) {}

    @Override
    public void closeArchive(String path, String archive) {}
}
