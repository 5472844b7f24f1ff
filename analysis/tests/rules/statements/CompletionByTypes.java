import java.util.function.Function;

class CompletionByTypes {
    sealed interface Shape {}
    enum Basic implements Shape { ROUND, SQUARE }
    static final boolean more = true;

    Function<Shape, Integer> exhaustive = shape -> {
        switch (shape) { case Basic.ROUND: return 0; case Basic.SQUARE: return 4; }
    };
    Function<Basic, Integer> traditional = basic -> {
//                                         ^ error: prob.found.req
        switch (basic) { case Basic.ROUND: return 0; case Basic.SQUARE: return 4; }
    };

    int afterExhaustiveSwitch(Object any, Shape shape) {
        if (!(any instanceof String text)) {
            switch (shape) { case Basic.ROUND: return 0; case Basic.SQUARE: return 4; }
        }
        return text.length();
    }

    void afterShadowedConstant(Object any, boolean flag) {
        if (!(any instanceof String text)) {
            boolean more = flag;
            while (more) more = false;
        }
        String text = "";
    }

    void afterOuterContinue(Object any, boolean flag) {
        outer:
        while (flag) {
            if (!(any instanceof String text)) {
                do { continue outer; } while (flag);
            }
            text.length();
        }
    }
}
