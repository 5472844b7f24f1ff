<ruleset xmlns="http://codenarc.org/ruleset/1.0">
    <ruleset-ref path="rulesets/basic.xml"/>
    <ruleset-ref path="rulesets/braces.xml"/>
    <ruleset-ref path="rulesets/concurrency.xml"/>
    <ruleset-ref path="rulesets/exceptions.xml">
        <!-- A build's own code may throw anything. The script then notes that part as skipped, and goes on. -->
        <exclude name="CatchException"/>
        <exclude name="ReturnNullFromCatchBlock"/>
    </ruleset-ref>
    <ruleset-ref path="rulesets/groovyism.xml"/>
    <ruleset-ref path="rulesets/imports.xml"/>
    <ruleset-ref path="rulesets/unnecessary.xml">
        <!-- Within `with`, the script's own methods would be looked up on the object first. -->
        <exclude name="UnnecessaryObjectReferences"/>
        <!-- The one setter is static, and is clearer as a call. -->
        <exclude name="UnnecessarySetter"/>
    </ruleset-ref>
    <ruleset-ref path="rulesets/unused.xml"/>
</ruleset>
