package expenses;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Settles what a group spent on a trip. The one argument, if any, is a CSV file to read in place of the sample. */
public final class Main {
    private Main() {}

    public static void main(String[] args) throws IOException {
        List<Expense> expenses = args.length > 0 ? ExpenseFile.read(Path.of(args[0])) : ExpenseFile.sample();
        Ledger ledger = new Ledger(expenses);

        System.out.println("Spent " + ledger.total() + " on " + expenses.size() + " expenses");
        ledger.byCategory().forEach((category, sum) -> System.out.printf("  %-10s %8s%n", category.label(), sum));

        System.out.println("To settle up");
        for (Ledger.Transfer transfer : ledger.settle()) {
            System.out.println("  " + transfer.from() + " pays " + transfer.to() + " " + transfer.amount());
        }
    }
}
