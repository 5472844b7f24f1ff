@Deprecated
open module shop.orders {
  requires transitive java.sql;
  requires static shop.tools;

  exports shop.orders to
      shop.web,
      shop.batch;

  uses shop.Plugin;

  provides shop.Plugin with
      shop.orders.Export;
}
