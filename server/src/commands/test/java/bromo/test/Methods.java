package bromo.test;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What is to run of one class: all of it, or some methods, each with all its parameter sets or with some. */
final class Methods {
    private final Map<String, List<String>> parameterSets = new LinkedHashMap<>();

    /** Takes {@code adds} or {@code adds[2]}. */
    void add(String text) {
        int bracket = text.indexOf('[');
        List<String> sets = parameterSets.computeIfAbsent(bracket < 0 ? text : text.substring(0, bracket), name -> new ArrayList<>());
        if (bracket >= 0) {
            sets.add(text.substring(bracket + 1, text.length() - 1));
        }
    }

    boolean isWholeClass() {
        return parameterSets.isEmpty();
    }

    Set<String> names() {
        return parameterSets.keySet();
    }

    /** Whether the method is to run with all its parameter sets. */
    boolean hasWhole(String method) {
        return isWholeClass() || parameterSets.containsKey(method) && parameterSets.get(method).isEmpty();
    }

    /** Those that are named, without their brackets. */
    List<String> parameterSetsOf(String method) {
        return parameterSets.getOrDefault(method, Collections.emptyList());
    }

    boolean namesParameterSets() {
        return parameterSets.values().stream().anyMatch(sets -> !sets.isEmpty());
    }
}
