// options: -Xlint:none
class Table<K> {
    class Cell<V> {}
    class Row {}

    Object parameterized(Table<String> table) { return table.new Cell(); }
//                                                               ^ error: improperly.formed.type.param.missing
    Object own() { return this.new Cell(); }
//                                 ^ error: improperly.formed.type.param.missing
    Object raw(Table table) { return table.new Cell(); }
    Object diamond(Table table) { return table.new Cell<>(); }
//                                             ^ error: improperly.formed.type.inner.raw.param
    Object unqualified() { return new Cell(); }
    Object notGeneric(Table<String> table) { return table.new Row(); }
    Object throughSubclass(Names names) { return names.new Cell(); }
}

class Names extends Table<String> {}
