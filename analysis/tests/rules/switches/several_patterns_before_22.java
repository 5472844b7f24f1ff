// options: --release 21
class SeveralPatterns {
    record A() {}
    record B() {}

    void method(Object o) { switch (o) { case A(), B() -> {} default -> {} } }
//                                                 ^ error: feature.not.supported.in.source.plural
}
