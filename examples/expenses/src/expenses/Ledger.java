package expenses;

import static java.util.stream.Collectors.toMap;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Who has paid for what, and who owes whom. */
final class Ledger {
    record Transfer(String from, String to, Money amount) {}

    private final List<Expense> expenses;

    Ledger(List<Expense> expenses) {
        this.expenses = List.copyOf(expenses);
    }

    Money total() {
        return expenses.stream().map(Expense::amount).reduce(Money.ZERO, Money::plus);
    }

    Map<Expense.Category, Money> byCategory() {
        return expenses.stream().collect(toMap(Expense::category, Expense::amount, Money::plus, TreeMap::new));
    }

    /** Whoever owes most pays whoever is owed most, until everyone is even. */
    List<Transfer> settle() {
        Map<String, Long> balances = balances();
        List<Transfer> transfers = new ArrayList<>();
        while (balances.values().stream().anyMatch(cents -> cents != 0)) {
            String debtor = Collections.min(balances.entrySet(), Map.Entry.comparingByValue()).getKey();
            String creditor = Collections.max(balances.entrySet(), Map.Entry.comparingByValue()).getKey();
            long cents = Math.min(-balances.get(debtor), balances.get(creditor));
            balances.merge(debtor, cents, Long::sum);
            balances.merge(creditor, -cents, Long::sum);
            transfers.add(new Transfer(debtor, creditor, new Money(cents)));
        }
        return transfers;
    }

    /** In cents, and above zero for someone who is owed. */
    private Map<String, Long> balances() {
        Map<String, Long> balances = new TreeMap<>();
        for (Expense expense : expenses) {
            balances.merge(expense.payer(), expense.amount().cents(), Long::sum);
            for (int i = 0; i < expense.sharedBy().size(); i++) {
                balances.merge(expense.sharedBy().get(i), -expense.shareOf(i), Long::sum);
            }
        }
        return balances;
    }
}
