package expenses;

import java.util.List;

/** One payment, which some people share equally. */
record Expense(String payer, Money amount, Category category, List<String> sharedBy) {
    Expense {
        if (sharedBy.isEmpty()) {
            throw new IllegalArgumentException("nobody shares this expense");
        }
        sharedBy = List.copyOf(sharedBy);
    }

    /** The first few people bear the cents that do not divide. */
    long shareOf(int position) {
        int people = sharedBy.size();
        return amount.cents() / people + (position < amount.cents() % people ? 1 : 0);
    }

    enum Category {
        FOOD,
        LODGING,
        TRAVEL;

        String label() {
            return switch (this) {
                case FOOD -> "Food";
                case LODGING -> "Lodging";
                case TRAVEL -> "Travel";
            };
        }
    }
}
