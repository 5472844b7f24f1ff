// options: -Xlint:none
class Wide {
    interface P<T> {}
    interface Q<T> {}
    interface R<T> {}
    interface S<T> {}
    interface U<T> {}
    interface V<T> {}
    interface A0 {}
    interface B0 {}
    interface A1 extends P<A0>, Q<A0>, R<A0>, S<A0>, U<A0>, V<A0> {}
    interface A2 extends P<A1>, Q<A1>, R<A1>, S<A1>, U<A1>, V<A1> {}
    interface B1 extends P<B0>, Q<B0>, R<B0>, S<B0>, U<B0>, V<B0> {}
    interface B2 extends P<B1>, Q<B1>, R<B1>, S<B1>, U<B1>, V<B1> {}

    int size(boolean first, A2 a, B2 b) {
        return (first ? a : b).hashCode();
    }
}
