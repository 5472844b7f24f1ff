package org.apache.tools.ant;

/** Stands in for Ant's class while the hook is compiled. */
public final class BuildEvent {
    private BuildEvent() {}
}
