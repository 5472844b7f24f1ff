// options: -Xlint:none
class Early {
    int size;

    Early() {
        Early.this.size = 1;
        super();
    }

    class Inner {}
    class Heir extends Inner { Heir() { null.super(); } }
//                                      ^ error: type.found.req
}
