package expenses;

import java.math.BigDecimal;

/** An amount in whole cents. */
record Money(long cents) {
    static final Money ZERO = new Money(0);

    static Money parse(String text) {
        return new Money(new BigDecimal(text).movePointRight(2).longValueExact());
    }

    Money plus(Money other) {
        return new Money(cents + other.cents);
    }

    @Override
    public String toString() {
        return BigDecimal.valueOf(cents, 2).toPlainString();
    }
}
