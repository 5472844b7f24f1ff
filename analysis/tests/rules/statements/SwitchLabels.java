class SwitchLabels {
    enum Colour { RED, GREEN }
    static final int ONE = 1;

    int run(int n, byte small, String text, Colour colour, Object any, long wide) {
        switch (n) { case ONE: case n: case "": case null: }
        switch (small) { case 127: case 128: }
        switch (text) { case "a" + ONE: case text: }
        switch (colour) { case RED: case Colour.GREEN: case BLUE: }
        switch (any) { case 1: case String: default: }
        switch (wide) { default: }
        switch (text) { case Integer number: default: }
        int thrown = switch (n) { default -> throw new Error(); };
        var promoted = switch (n) { case 0 -> 1; default -> 2.0; };
        return switch (n) { case 0 -> promoted; default -> 0; };
    }
}
