package bromo.test;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What the build says of which tests run, and how. Each setting is a list. */
final class Settings {
    private final Map<String, List<String>> values = new HashMap<>();

    void add(String name, String value) {
        values.computeIfAbsent(name, key -> new ArrayList<>()).add(value);
    }

    List<String> get(String name) {
        return values.getOrDefault(name, Collections.emptyList());
    }
}
