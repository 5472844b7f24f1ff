class Expressions {
    int[][] table = {
        {1, 0},
        {0, 1}
    };
    int[] numbers = {1000000, 2000000, 3000000, 4000000, 5000000, 6000000, 7000000, 8000000, 9000000, 10000000, 11000000
    };
    String[] names = new String[] {
        "a", "b",
    };

    void chains() {
        List<String> names = customers.stream()
                .filter(customer -> customer.isActive())
                .map(Customer::name)
                .sorted()
                .toList();
        ImmutableList.<String>builder()
                .add("the first element of the list")
                .add("the second element of the list")
                .build();
        this.repository.findAllOrdersOfCustomer(customerIdentifier).forEach(order -> {
            ship(order);
            bill(order);
        });
        when(repository.findAllOrdersOfCustomer(customerIdentifier, startOfThePeriod))
                .thenReturn(List.of());
        new StringBuilder()
                .append("the first part of the text")
                .append("the second part of the text")
                .append(1);
        repository.orders.replaceEverythingThatMatches(theFirstRatherLongArgument, theSecondRatherLongArgument, 3);
        executor.submit(new Runnable() {
            public void run() {}
        });
    }

    void operators() {
        boolean isLate = order.deliveryDate().isAfter(order.promisedDate()) && !order.isCancelled()
                || order.isLost() && (a << 2) >= b >>> 1;
        total = isLate ? (long) computeThePriceWithTheDiscountForLateness(order) : computeTheOrdinaryPrice(order)[0];
        throw new IllegalStateException(
                String.format("order %s of customer %s is late by %d days, which is too many", order, customer, days));
    }

    Object pairs = Map.of(
            "one", 1,
            "two", 2);
    String block = """
      text
      """.formatted(1);
}
