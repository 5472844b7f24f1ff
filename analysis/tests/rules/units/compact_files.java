//- NoMain.java
int field;
//< error: implicit.class.does.not.have.main.method
void main(int wrong) {}
//- Private.java
private void main() {}
//< error: implicit.class.does.not.have.main.method
//- Fine.java
void main() { List<String> names = List.of(); }
//- not-a-name.java
void main() {}
//< error: bad.file.name
//- Modules.java
import module java.sql;
import module missing;
//< error: import.module.not.found
import module jdk.incubator.vector;
//< error: import.module.does.not.read.unnamed
