import io.spring.javaformat.config.JavaFormatConfig;
import io.spring.javaformat.formatter.StreamsFormatter;
import java.io.File;
import java.io.StringReader;
import java.util.List;

/** Formats with spring-javaformat. {@code mod.rs} describes a request, whose one option is the module's folder. */
final class SpringAdapter {
    private SpringAdapter() {}

    public static void main(String[] args) {
        Service.serve(SpringAdapter::format);
    }

    private static String format(List<String> request) {
        StreamsFormatter formatter = new StreamsFormatter(JavaFormatConfig.findFrom(new File(request.get(3))));
        StringBuilder formatted = new StringBuilder();
        formatter.format(new StringReader(request.get(0))).writeTo(formatted);
        return formatted.toString();
    }
}
