class Joining {
  @Inject Clock clock;

  /** Documented. */
  @Message(
      id = 1,
      value =
          "The first half of a message, which is long enough to need a line, "
              + "and then the second half of it.")
  int code;

  record Line(@NotNull String productIdentifier, int quantity, @Positive long price) {}

  void run()
      throws CertificateException,
          NoSuchAlgorithmException,
          InvalidKeyException,
          NoSuchProviderException,
          SignatureException {
    Map<CustomerIdentifier, List<Order>> ordersByCustomer =
        repository.findAllOrdersGroupedByCustomer(startOfThePeriod);
    Invoice invoice =
        billing.createInvoice(
            theCustomerWhoHasOrdered,
            theAddressToDeliverTo,
            theAddressToSendTheInvoiceTo,
            theDateOfDelivery);
    orders.add(
        new Order(
            theCustomerWhoHasOrdered,
            theAddressToDeliverTo,
            theAddressToSendTheInvoiceTo,
            theDateOfTheLatestDelivery,
            true));
    orders.put(
        key,
        new Order(
            theCustomerWhoHasOrdered,
            theAddressToDeliverTo,
            theAddressToSendTheInvoiceTo,
            theDateOfDelivery));
    orders.computeIfAbsent(
        key,
        missing -> {
          log(missing);
          return null;
        });
    query()
        .thenApply(
            result -> {
              return result;
            });
    ordersByCustomer.forEach(
        (customer, ordersOfTheCustomer) ->
            sendReminderAboutEverythingThatIsUnpaid(
                customer, ordersOfTheCustomer, dateOfTheReminder));
    int numberOfOrdersOfTheCustomer = repository.findAllOrdersOfCustomer(customerIdentifier).size();
    return Collections.unmodifiableSet(
        repository.findAllOrders().stream()
            .filter(order -> order.isPaid())
            .map(Order::identifier)
            .collect(toSet()));
  }

  String describe(int kind) {
    String name =
        switch (kind) {
          case 1 -> "one";
          default ->
              throw new IllegalStateException(
                  "The kind of this order is not one that we know of: " + kind);
        };
    return "Order{name="
        + name
        + ", customer="
        + customer
        + ", address="
        + address
        + ", date="
        + date
        + ", state="
        + state
        + ", price="
        + price
        + ", discount="
        + discount
        + "}";
  }
}
