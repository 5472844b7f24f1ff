package org.apache.tools.ant;

/** Stands in for Ant's interface while the hook is compiled. */
public interface BuildListener {
    void buildStarted(BuildEvent event);

    void buildFinished(BuildEvent event);

    void targetStarted(BuildEvent event);

    void targetFinished(BuildEvent event);

    void taskStarted(BuildEvent event);

    void taskFinished(BuildEvent event);

    void messageLogged(BuildEvent event);
}
