import io.spring.javaformat.config.JavaFormatConfig;
import io.spring.javaformat.formatter.Formatter;
import java.io.File;
import java.util.List;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.Document;

/** Formats with spring-javaformat. {@code mod.rs} describes a request, whose one option is the module's folder. */
final class SpringAdapter {
    private SpringAdapter() {}

    public static void main(String[] args) {
        Service.serve(SpringAdapter::format);
    }

    private static String format(List<String> request) throws BadLocationException {
        Formatter formatter = new Formatter(JavaFormatConfig.findFrom(new File(request.get(3))));
        Document document = new Document(request.get(0));
        formatter.format(document.get()).apply(document);
        return document.get();
    }
}
