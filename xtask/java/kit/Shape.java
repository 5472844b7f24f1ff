package kit;

/** What the patterns of generated programs take apart. Each accessor shows that it is called. */
public sealed interface Shape {
    /** Its accessor fails for one value. */
    record Dot(int size) implements Shape {
        @Override
        public int size() {
            Kit.log("size");
            return 7 * size / size * size / 7;
        }
    }

    /** Has references that may be null. */
    record Tag(Object value, Integer rank) implements Shape {
        @Override
        public Object value() {
            Kit.log("value");
            return value;
        }

        @Override
        public Integer rank() {
            Kit.log("rank");
            return rank;
        }
    }

    /** Lets patterns nest. */
    record Pair(Shape left, Shape right) implements Shape {
        @Override
        public Shape left() {
            Kit.log("left");
            return left;
        }

        @Override
        public Shape right() {
            Kit.log("right");
            return right;
        }
    }

    /** Lets constants stand among patterns. */
    enum Blank implements Shape { THIN, WIDE }
}
