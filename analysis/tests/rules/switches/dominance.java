class Dominance {
    enum Side { LEFT }
    record Box(Object content) {}

    void patterns(Object o) {
        switch (o) { case CharSequence c -> {} case String s -> {} default -> {} }
//                                                  ^ error: pattern.dominated
        switch (o) { case CharSequence c when c.isEmpty() -> {} case String s -> {} default -> {} }
        switch (o) { case Number _, Integer _ when o != null -> {} default -> {} }
//                                  ^ error: pattern.dominated
        switch (o) { case Box b -> {} case Box(String s) -> {} default -> {} }
//                                         ^ error: pattern.dominated
        switch (o) { case Box(Object any) -> {} case Box b -> {} default -> {} }
        switch (o) { case Box(Number n) -> {} case Box(Integer i) -> {} default -> {} }
//                                                 ^ error: pattern.dominated
    }

    void constants(Integer i, Side side) {
        switch (i) { case Integer all -> {} case 1 -> {} }
//                                               ^ error: pattern.dominated
        switch (i) { case Integer some when some > 0 -> {} case 1 -> {} default -> {} }
        switch (side) { case Side all -> {} case LEFT -> {} }
//                                               ^ error: pattern.dominated
    }

    void afterDefault(Integer i) {
        switch (i) { default -> {} case 1 -> {} }
        switch (i) { default -> {} case null -> {} }
//                                      ^ error: pattern.dominated
        switch (i) { default -> {} case Integer some when some > 0 -> {} }
//                                      ^ error: pattern.dominated
        switch (i) { case null, default -> {} case 1 -> {} }
//                                                 ^ error: pattern.dominated
    }
}
