//! The elements of the JDK's and Guava's common collections and maps, read from their fields.

use super::jdk_values::striped_sum;
use super::kinds::Form;
use super::reader::{Object, Read, Reader, Unread, all, optional};
use crate::jdwp::Value;

/// Beyond this many nodes, a list is followed to its end in one pass, since each pass would walk it from its start again.
const NODES_IN_BATCHES: usize = 16;
/// A red-black tree is never this deep, unless it is caught in the middle of a rotation.
const DEEPEST_TREE: usize = 64;

#[derive(Debug, Clone, Copy)]
pub(crate) enum Item {
    Element(Value),
    Entry(Value, Value),
}

pub(super) struct Items {
    pub(super) size: u32,
    pub(super) first: Vec<Item>,
    pub(super) is_map: bool,
}

/// Where a class keeps its elements. The strings are the names of fields.
#[derive(Clone, Copy)]
pub(super) enum Layout {
    /// At the start of an array. With no field for the size, they fill it.
    Array(&'static str, Option<&'static str>),
    /// In another collection or map.
    Wrapper(&'static str),
    Keys(&'static str),
    Values(&'static str),
    /// In fields of its own, for a map each key before its value.
    Fields {
        names: &'static [&'static str],
        is_map: bool,
    },
    /// In the buckets of `table`, with the field for the size.
    Buckets(&'static str),
    Other(fn(&mut Reader<'_>, Object, u32) -> Read<Items>),
}

pub(super) fn layout(class: &str) -> Option<Layout> {
    match class.strip_prefix("com.google.common.collect.") {
        Some(name) => layout_in_guava(name),
        None => layout_in_jdk(class.strip_prefix("java.util.")?),
    }
}

/// Where a version of Guava has other fields, the collection is asked for its elements.
fn layout_in_guava(name: &str) -> Option<Layout> {
    Some(match name {
        "SingletonImmutableList" | "SingletonImmutableSet" => Layout::Fields { names: &["element"], is_map: false },
        "SingletonImmutableBiMap" => Layout::Fields { names: &["singleKey", "singleValue"], is_map: true },
        "RegularImmutableList" => Layout::Other(|reader, list, count| guava_array(reader, list, "array", count)),
        "RegularImmutableSet" => Layout::Other(|reader, set, count| guava_array(reader, set, "elements", count)),
        "RegularImmutableMap" => Layout::Other(|reader, map, count| {
            let array = reader.field(map, "entries")?;
            let entries = all(reader.slice(array, 0..count)?.iter().map(|&entry| reader.object(entry)))?;
            Ok(Items::of_entries(reader.length(array)?, reader.entries(&entries, "value")?))
        }),
        _ => return None,
    })
}

fn layout_in_jdk(name: &str) -> Option<Layout> {
    Some(match name {
        "ArrayList" => Layout::Array("elementData", Some("size")),
        "Vector" => Layout::Array("elementData", Some("elementCount")),
        "PriorityQueue" => Layout::Array("queue", Some("size")),
        "Arrays$ArrayList" => Layout::Array("a", None),
        "concurrent.CopyOnWriteArrayList" => Layout::Array("array", None),
        "ImmutableCollections$ListN" => Layout::Array("elements", None),
        "Collections$UnmodifiableCollection" | "Collections$SynchronizedCollection" => Layout::Wrapper("c"),
        "Collections$UnmodifiableMap" | "Collections$SynchronizedMap" => Layout::Wrapper("m"),
        "concurrent.CopyOnWriteArraySet" => Layout::Wrapper("al"),
        "Properties" | "concurrent.ConcurrentHashMap$EntrySetView" => Layout::Wrapper("map"),
        "HashSet" | "concurrent.ConcurrentHashMap$KeySetView" => Layout::Keys("map"),
        "TreeSet" | "TreeMap$KeySet" | "Collections$SetFromMap" => Layout::Keys("m"),
        "HashMap$EntrySet" | "TreeMap$EntrySet" => Layout::Other(|reader, set, count| {
            let entries = reader.field(set, "this$0").and_then(|map| reader.items(map, count))?;
            Ok(Items { is_map: false, ..entries })
        }),
        "RegularEnumSet" => Layout::Other(enum_set),
        "HashMap$KeySet" => Layout::Keys("this$0"),
        "HashMap$Values" | "TreeMap$Values" => Layout::Values("this$0"),
        "Collections$EmptyList" | "Collections$EmptySet" => Layout::Fields { names: &[], is_map: false },
        "Collections$EmptyMap" => Layout::Fields { names: &[], is_map: true },
        "Collections$SingletonList" | "Collections$SingletonSet" => {
            Layout::Fields { names: &["element"], is_map: false }
        }
        "Collections$SingletonMap" => Layout::Fields { names: &["k", "v"], is_map: true },
        "ImmutableCollections$Map1" => Layout::Fields { names: &["k0", "v0"], is_map: true },
        "HashMap" => Layout::Buckets("size"),
        "Hashtable" => Layout::Buckets("count"),
        "concurrent.ConcurrentHashMap" => Layout::Other(concurrent_map),
        "ImmutableCollections$List12" | "ImmutableCollections$Set12" => Layout::Other(one_or_two),
        "ImmutableCollections$SetN" => {
            Layout::Other(|reader, set, count| probed(reader, set, "elements", false, count))
        }
        "ImmutableCollections$MapN" => Layout::Other(|reader, map, count| probed(reader, map, "table", true, count)),
        "ArrayDeque" => Layout::Other(ring),
        "LinkedList" => Layout::Other(linked_list),
        "LinkedHashMap" => Layout::Other(linked_map),
        "TreeMap" => Layout::Other(tree_map),
        _ => return None,
    })
}

impl Items {
    fn of_elements(size: u32, elements: impl IntoIterator<Item = Value>) -> Self {
        Self { size, first: elements.into_iter().map(Item::Element).collect(), is_map: false }
    }

    fn of_entries(size: u32, first: Vec<Item>) -> Self {
        Self { size, first, is_map: true }
    }
}

impl Reader<'_> {
    /// The size of a collection or a map, and its first `count` items.
    pub(super) fn items(&mut self, collection: Value, count: u32) -> Read<Items> {
        let own = self.object(collection)?;
        let kind = self.kind(own.class)?;
        let Form::Collection(layout) = kind.form else { return Err(Unread::Unreadable) };
        let object = Object { class: kind.class, ..own };
        let mut items = match layout {
            Layout::Array(array, size) => {
                let array = self.field(object, array)?;
                let size = match size {
                    Some(size) => self.size_in(object, size)?,
                    None => self.length(array)?,
                };
                Items::of_elements(size, self.slice(array, 0..size.min(count))?.iter().copied())
            }
            Layout::Wrapper(inner) => self.field(object, inner).and_then(|inner| self.items(inner, count))?,
            Layout::Keys(map) | Layout::Values(map) => {
                let entries = self.field(object, map).and_then(|map| self.items(map, count))?;
                let part = |item| match (item, layout) {
                    (Item::Entry(part, _), Layout::Keys(_)) | (Item::Entry(_, part) | Item::Element(part), _) => part,
                };
                Items::of_elements(entries.size, entries.first.into_iter().map(part))
            }
            Layout::Fields { names, is_map } => {
                let values = all(names.iter().map(|name| self.field(object, name)))?;
                let first = group(&values, is_map);
                Items { size: first.len() as u32, first, is_map }
            }
            Layout::Buckets(size) => {
                let size = self.size_in(object, size)?;
                let nodes = self.bucket_nodes(object, size.min(count))?;
                Items::of_entries(size, self.entries(&nodes, "value")?)
            }
            Layout::Other(read) => read(self, object, count)?,
        };
        items.first.truncate(count as usize);
        Ok(items)
    }

    fn size_in(&mut self, object: Object, field: &str) -> Read<u32> {
        u32::try_from(self.integer_in(object, field)?).or(Err(Unread::Unreadable))
    }

    fn entries(&mut self, nodes: &[Object], value: &str) -> Read<Vec<Item>> {
        all(nodes.iter().map(|&node| Ok(Item::Entry(self.field(node, "key")?, self.field(node, value)?))))
    }

    /// At most `count` nodes, each of which has the next in its field `link`.
    fn chain(&mut self, mut next: Value, link: &str, count: u32) -> Read<Vec<Object>> {
        let mut nodes = Vec::new();
        while next != Value::Null && nodes.len() < count as usize {
            let (node, after) = self.follow(nodes.len(), next, link)?;
            nodes.push(node);
            next = after;
        }
        Ok(nodes)
    }

    /// A node and its link, in a walk that has passed `passed` nodes.
    fn follow(&mut self, passed: usize, node: Value, link: &str) -> Read<(Object, Value)> {
        let read = |reader: &mut Self| reader.object(node).and_then(|node| Ok((node, reader.field(node, link)?)));
        // A JVM that does not answer fails the next command too, and that is reported.
        if passed < NODES_IN_BATCHES { read(self) } else { self.finish(read).ok().flatten().ok_or(Unread::Unreadable) }
    }

    fn bucket_nodes(&mut self, map: Object, count: u32) -> Read<Vec<Object>> {
        let buckets = self.field(map, "table").and_then(|table| self.used_slots(table, count))?;
        let chains = all(buckets.into_iter().map(|first| self.chain(first, "next", count)))?;
        Ok(chains.into_iter().flatten().take(count as usize).collect())
    }

    /// The first `count` elements that are not null. A large table is read only as far as that takes.
    fn used_slots(&mut self, table: Value, count: u32) -> Read<Vec<Value>> {
        let (mut used, mut start) = (Vec::new(), 0);
        while used.len() < count as usize && start < self.length(table)? {
            let end = start.saturating_add(count.max(16)).saturating_mul(4);
            used.extend(self.slice(table, start..end)?.iter().filter(|&&slot| slot != Value::Null));
            start = end;
        }
        used.truncate(count as usize);
        Ok(used)
    }
}

/// For a map, each key is followed by its value.
pub(super) fn group(values: &[Value], is_map: bool) -> Vec<Item> {
    if is_map {
        values.as_chunks().0.iter().map(|&[key, value]| Item::Entry(key, value)).collect()
    } else {
        values.iter().copied().map(Item::Element).collect()
    }
}

/// A bucket that is a tree, or that has moved to a larger table, begins with a node that has no key.
fn concurrent_map(reader: &mut Reader<'_>, map: Object, count: u32) -> Read<Items> {
    let size = u32::try_from(striped_sum(reader, map, "baseCount", "counterCells")?).unwrap_or(0);
    let entries = reader.bucket_nodes(map, size.min(count)).and_then(|nodes| reader.entries(&nodes, "val"))?;
    if entries.iter().any(|entry| matches!(entry, Item::Entry(Value::Null, _))) {
        return Err(Unread::Unreadable);
    }
    Ok(Items::of_entries(size, entries))
}

/// With one element, the second field holds null or a marker.
fn one_or_two(reader: &mut Reader<'_>, collection: Object, _: u32) -> Read<Items> {
    let marker = optional(reader.static_field("Ljava/util/ImmutableCollections;", "EMPTY"));
    let (first, second) = (reader.field(collection, "e0")?, reader.field(collection, "e1")?);
    let size = if second == Value::Null || Some(second) == marker? { 1 } else { 2 };
    Ok(Items::of_elements(size, [first, second].into_iter().take(size as usize)))
}

/// An open hash table, which holds no null.
fn probed(reader: &mut Reader<'_>, collection: Object, table: &str, is_map: bool, count: u32) -> Read<Items> {
    let (size, table) = (reader.size_in(collection, "size")?, reader.field(collection, table)?);
    let slots = reader.used_slots(table, size.min(count) << u32::from(is_map))?;
    Ok(Items { size, first: group(&slots, is_map), is_map })
}

/// The versions that also have a size or an offset use only a part of the array.
fn guava_array(reader: &mut Reader<'_>, collection: Object, field: &str, count: u32) -> Read<Items> {
    if optional(reader.field(collection, "size"))?.is_some() {
        return Err(Unread::Unreadable);
    }
    let array = reader.field(collection, field)?;
    Ok(Items::of_elements(reader.length(array)?, reader.slice(array, 0..count)?.iter().copied()))
}

/// One bit for each constant.
fn enum_set(reader: &mut Reader<'_>, set: Object, _: u32) -> Read<Items> {
    let bits = reader.integer_in(set, "elements")?;
    let constants = reader.field(set, "universe").and_then(|array| reader.slice(array, 0..i64::BITS))?;
    let members = constants.iter().zip(0..).filter(|(_, ordinal)| bits >> ordinal & 1 != 0);
    Ok(Items::of_elements(bits.count_ones(), members.map(|(&constant, _)| constant)))
}

fn ring(reader: &mut Reader<'_>, deque: Object, count: u32) -> Read<Items> {
    let (array, head) = (reader.field(deque, "elements")?, reader.size_in(deque, "head")?);
    let (length, tail) = (reader.length(array)?, reader.size_in(deque, "tail")?);
    let size = if head <= tail { tail - head } else { length.saturating_sub(head) + tail };
    let end = head + size.min(count);
    let halves = all([reader.slice(array, head..end), reader.slice(array, 0..end.saturating_sub(length))])?;
    Ok(Items::of_elements(size, halves.iter().flat_map(|half| half.iter().copied())))
}

fn linked_list(reader: &mut Reader<'_>, list: Object, count: u32) -> Read<Items> {
    let (size, first) = (reader.size_in(list, "size")?, reader.field(list, "first")?);
    let nodes = reader.chain(first, "next", size.min(count))?;
    Ok(Items::of_elements(size, all(nodes.into_iter().map(|node| reader.field(node, "item")))?))
}

fn linked_map(reader: &mut Reader<'_>, map: Object, count: u32) -> Read<Items> {
    let (size, head) = (reader.size_in(map, "size"), reader.field(map, "head"));
    let nodes = reader.chain(head?, "after", size?.min(count))?;
    Ok(Items::of_entries(size?, reader.entries(&nodes, "value")?))
}

fn tree_map(reader: &mut Reader<'_>, map: Object, count: u32) -> Read<Items> {
    let (size, mut next) = (reader.size_in(map, "size")?, reader.field(map, "root")?);
    let (mut nodes, mut path) = (Vec::new(), Vec::new());
    while nodes.len() < size.min(count) as usize && path.len() < DEEPEST_TREE {
        if next != Value::Null {
            let (node, left) = reader.follow(nodes.len(), next, "left")?;
            path.push(node);
            next = left;
        } else {
            let Some(node) = path.pop() else { break };
            nodes.push(node);
            next = reader.field(node, "right")?;
        }
    }
    Ok(Items::of_entries(size, reader.entries(&nodes, "value")?))
}
