package org.apache.maven.eventspy;

/** Stands in for Maven's interface while the hook is compiled. */
public interface EventSpy {
    interface Context {}

    void init(Context context) throws Exception;

    void onEvent(Object event) throws Exception;

    void close() throws Exception;
}
