package expenses;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Reads a header, then lines of {@code payer,amount,category,people}, with spaces between the people. */
final class ExpenseFile {
    private ExpenseFile() {}

    static List<Expense> read(Path file) throws IOException {
        return parse(Files.readString(file));
    }

    static List<Expense> sample() throws IOException {
        try (InputStream in = ExpenseFile.class.getResourceAsStream("/trip.csv")) {
            return parse(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        }
    }

    private static List<Expense> parse(String text) {
        return text.lines().skip(1).filter(line -> !line.isBlank()).map(ExpenseFile::expense).toList();
    }

    private static Expense expense(String line) {
        String[] fields = line.strip().split("\\s*,\\s*");
        if (fields.length != 4) {
            throw new IllegalArgumentException("expected four fields in: " + line);
        }
        var category = Expense.Category.valueOf(fields[2].toUpperCase(Locale.ROOT));
        return new Expense(fields[0], Money.parse(fields[1]), category, List.of(fields[3].split(" +")));
    }
}
