"""A Java toolchain for Bazel in which bromo is the builder and the header compiler. docs/bazel.md says how to use it."""

load("@rules_java//java:defs.bzl", "java_toolchain")

_SCRIPT = """#!/bin/sh
exec '{bromo}' worker --jdk '{jdk}' {flags} "$@"
"""

# Bazel gives a builder no arguments of the toolchain's own, so a script adds them. Its paths start at the execution root.
def _launcher_impl(ctx):
    script = ctx.actions.declare_file(ctx.label.name + ".sh")
    jdk = ctx.attr.jdk[platform_common.TemplateVariableInfo].variables["JAVABASE"]
    ctx.actions.write(script, _SCRIPT.format(bromo = ctx.file.bromo.path, jdk = jdk, flags = ctx.attr.flags), is_executable = True)
    return [DefaultInfo(executable = script)]

_launcher = rule(
    implementation = _launcher_impl,
    executable = True,
    attrs = {
        "bromo": attr.label(allow_single_file = True, mandatory = True),
        "flags": attr.string(),
        "jdk": attr.label(providers = [platform_common.TemplateVariableInfo], mandatory = True),
    },
)

def bromo_toolchain(name, bromo, jdk, release, **attributes):
    """Declares a `java_toolchain`, and a `toolchain` for it named NAME_definition.

    Args:
      name: The name of the `java_toolchain`.
      bromo: The file of bromo's program.
      jdk: A `java_runtime` that is a whole JDK. Sources are compiled against it, and its javac runs annotation processors.
      release: The release of Java, such as "21".
      **attributes: More for `java_toolchain`. They replace those that are set here.
    """
    _launcher(name = name + "_builder", bromo = bromo, jdk = jdk)
    _launcher(name = name + "_header_compiler", bromo = bromo, jdk = jdk, flags = "--header")
    defaults = dict(
        source_version = release,
        target_version = release,
        misc = ["-g", "-parameters"],
        javabuilder = [name + "_builder"],
        header_compiler = [name + "_header_compiler"],
        header_compiler_direct = [name + "_header_compiler"],
        javac_supports_workers = True,
        javac_supports_multiplex_workers = True,
        java_runtime = jdk,
        tools = [bromo, jdk],
        genclass = ["@bazel_tools//tools/jdk:genclass"],
        ijar = ["@bazel_tools//tools/jdk:ijar"],
        singlejar = ["@bazel_tools//tools/jdk:singlejar"],
    )
    defaults.update(attributes)
    java_toolchain(name = name, **defaults)
    native.toolchain(
        name = name + "_definition",
        toolchain = name,
        toolchain_type = "@bazel_tools//tools/jdk:toolchain_type",
    )
