import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jdt.core.ToolFactory;
import org.eclipse.jdt.core.formatter.CodeFormatter;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.Document;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.Region;
import org.eclipse.text.edits.TextEdit;

/** Formats with Eclipse's Java tools. {@code mod.rs} describes a request. */
final class EclipseAdapter {
    private EclipseAdapter() {}

    public static void main(String[] args) {
        Service.serve(EclipseAdapter::format);
    }

    private static String format(List<String> request) throws BadLocationException {
        String text = request.get(0);
        int kind = request.get(1).isEmpty() ? CodeFormatter.K_COMPILATION_UNIT : CodeFormatter.K_MODULE_INFO;
        Map<String, String> options = new HashMap<>();
        for (int i = 2; i < request.size(); i += 2) {
            options.put(request.get(i), request.get(i + 1));
        }
        IRegion[] regions = regionsOutside(options.remove("exempt"), text);
        CodeFormatter formatter = ToolFactory.createCodeFormatter(options, ToolFactory.M_FORMAT_EXISTING);
        TextEdit edit = formatter.format(kind | CodeFormatter.F_INCLUDE_COMMENTS, text, regions, 0, "\n");
        if (edit == null) {
            throw new IllegalArgumentException("this version cannot parse the file");
        }
        Document document = new Document(text);
        edit.apply(document);
        return document.get();
    }

    /** The parts of the text between the matches of a pattern, which may be null. */
    private static IRegion[] regionsOutside(String pattern, String text) {
        List<IRegion> regions = new ArrayList<>();
        int start = 0;
        if (pattern != null) {
            for (Matcher match = Pattern.compile(pattern, Pattern.MULTILINE).matcher(text); match.find(); ) {
                regions.add(new Region(start, match.start() - start));
                start = match.end();
            }
        }
        regions.add(new Region(start, text.length() - start));
        return regions.toArray(new IRegion[0]);
    }
}
