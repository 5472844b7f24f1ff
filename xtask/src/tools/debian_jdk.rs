//! A JDK from Debian's unstable suite, unpacked with the C library that it needs. The system is not changed.

use std::path::{Path, PathBuf};

use xshell::{Shell, cmd};

use crate::Result;

const KEYRING: &str = "/usr/share/keyrings/debian-archive-keyring.gpg";

/// Leaves the JDK's home at `env` in `folder`, which is the shell's.
pub(super) fn install(shell: &Shell, folder: &Path, version: u8, patchelf: &Path) -> Result {
    let root = folder.join("root");
    unpack(shell, &folder.join("apt"), version, &root)?;
    let architecture = cmd!(shell, "dpkg --print-architecture").read()?;
    let home = root.join(format!("usr/lib/jvm/java-{version}-openjdk-{architecture}"));

    for link in cmd!(shell, "find {home} -lname '/etc/java-*'").read()?.lines() {
        let target = root.join(std::fs::read_link(link)?.strip_prefix("/")?);
        cmd!(shell, "ln -sfn {target} {link}").quiet().run()?;
    }

    let has_libc = |folder: &PathBuf| folder.join("libc.so.6").is_file();
    let libraries = shell.read_dir(root.join("usr/lib"))?.into_iter().find(has_libc).ok_or("libc6 has no libc.so.6")?;
    let loader = PathBuf::from(cmd!(shell, "{patchelf} --print-interpreter {home}/bin/java").read()?);
    let loader = libraries.join(loader.file_name().ok_or("`java` names no loader")?);
    let search_path = format!("$ORIGIN:$ORIGIN/../lib:{}", libraries.display());
    let patch = cmd!(shell, "{patchelf} --set-interpreter {loader} --force-rpath --set-rpath {search_path}");
    patch.args(shell.read_dir(home.join("bin"))?).arg(home.join("lib/jspawnhelper")).quiet().run()?;

    // Installing the package would make this archive, with which the JVM starts faster.
    cmd!(shell, "{home}/bin/java -Xshare:dump").ignore_stdout().run()?;
    Ok(cmd!(shell, "ln -s {home} env").run()?)
}

/// apt gets sources, lists and a cache of its own in `scratch`, and runs none of the system's hooks.
fn unpack(shell: &Shell, scratch: &Path, version: u8, root: &Path) -> Result {
    let source = format!("deb [signed-by={KEYRING}] {} sid main\n", mirror(shell)?);
    let _within = shell.push_dir(shell.create_dir(scratch)?);
    shell.create_dir("lists/partial")?;
    shell.create_dir("debs")?;
    shell.write_file("sources.list", source)?;
    let own = scratch.display();
    let settings = format!(
        r#"#clear APT::Update;
        Dir::Etc::SourceList "{own}/sources.list"; Dir::Etc::SourceParts "-";
        Dir::State::Lists "{own}/lists"; Dir::State::Status "/dev/null"; Dir::Cache "{own}";
        Acquire::Languages "none";
        "#
    );
    shell.write_file("apt.conf", settings)?;
    shell.change_dir("debs");
    let packages = ["jre", "jdk"].map(|part| format!("openjdk-{version}-{part}-headless"));
    cmd!(shell, "apt-get -qq -c {scratch}/apt.conf update").run()?;
    cmd!(shell, "apt-get -qq -c {scratch}/apt.conf download libc6 {packages...}").run()?;
    for package in shell.read_dir(".")? {
        cmd!(shell, "dpkg-deb -x {package} {root}").run()?;
    }
    Ok(shell.remove_path(scratch)?)
}

/// Where the system gets its own release of Debian.
fn mirror(shell: &Shell) -> Result<String> {
    let system = shell.read_file("/etc/os-release").unwrap_or_default();
    let value = |key: &str| system.lines().find_map(|line| line.strip_prefix(key)?.strip_prefix('='));
    let release = value("VERSION_CODENAME").filter(|_| value("ID") == Some("debian"));
    let release = release.ok_or("the newest JDKs come from Debian, and this system is not Debian")?;
    let sources = cmd!(shell, "apt-get indextargets --no-release-info --format '$(RELEASE) $(REPO_URI)'").read()?;
    let mirror = sources.lines().find_map(|line| line.strip_prefix(release)?.strip_prefix(' '));
    Ok(mirror.ok_or_else(|| format!("apt has no source for Debian {release}"))?.to_owned())
}
