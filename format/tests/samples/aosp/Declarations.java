/* A header. */
package shop.orders;

import static java.util.Objects.requireNonNull;

import module java.sql;

import android.os.Bundle;

import org.jspecify.annotations.Nullable;

import shop.Documented;

import java.io.*;
import java.util.List;
import java.util.Map; // for lookups

/** Holds {@link Documented} things. */
@SuppressWarnings({"unchecked", "rawtypes"})
public final class Declarations<
                KeyOfTheOrder extends Comparable<KeyOfTheOrder> & Serializable, Value>
        extends AbstractOrderRepository<KeyOfTheOrder, Value>
        implements Closeable, Iterable<Value> {
    private static final int LIMIT = 10;
    int a, b[] = {1, 2}, c;
    @Inject @Named Bundle bundle;

    @Named("first")
    Sibling first;

    @Nullable String label;
    private final Map<String, List<Map<KeyOfTheOrder, List<Map<String, List<Map<String, Value>>>>>>>
            everythingByName = new HashMap<>();

    static {
        load();
    }

    {
    }

    Declarations() {
        this(0);
    }

    @Override
    public @Nullable String toString() {
        return requireNonNull(label);
    }

    public synchronized <Result extends Comparable<? super Result>>
            List<Result> transformEverything(
                    Function<? super Value, ? extends Result> transformation,
                    int limit,
                    String... labels)
                    throws IOException, InterruptedException {}

    abstract int old(@Deprecated final int[] values, Declarations<?, ?> other)[];

    @Table(
            name = "orders",
            indexes = {
                @Index(name = "by_customer_and_date", columns = "customer, date"),
                @Index(name = "by_state", columns = "state")
            })
    enum State implements Labelled {
        NEW("new"),

        PAID("paid") {
            @Override
            boolean isOpen() {
                return false;
            }
        },
        ;

        State(String label) {}
    }

    enum Empty {}

    sealed interface Shape permits Circle, Square {}

    record Point(int x, int y) implements Shape {
        Point {
            check(x);
        }
    }

    record Customer(
            String firstName,
            String lastName,
            List<String> addresses,
            @Nullable String telephoneNumber)
            implements Shape {}

    @interface Index {
        String name() default "";

        int[] sizes() default {1, 2};
    }
}
