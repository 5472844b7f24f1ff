// options: -Xlint:none
class Discarded {
    void wait(Object any) {
        while (!(any instanceof Integer count)) {
            try { break; } finally { throw new Error(); }
        }
        long count = 0;
    }
}
