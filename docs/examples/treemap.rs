//! Lays out a tree, and prints the vertices of every cell.
//!
//!     rustc --edition 2021 -L "$(pkg-config --variable=libdir fatpart)" treemap.rs && ./treemap

use std::ffi::{c_void, CStr};
use std::os::raw::c_char;
use std::ptr::null_mut;

type Handle = *mut c_void;
type Point = [f64; 2];

const CUT_BEST: i32 = 3;
const NONE: Handle = null_mut();

#[link(name = "fatpart")]
extern "C" {
    fn fatpart_context_create(out: *mut Handle) -> i32;
    fn fatpart_context_error(ctx: Handle) -> *const c_char;
    fn fatpart_context_free(ctx: Handle);
    fn fatpart_tree_from_parents(
        ctx: Handle,
        count: i32,
        parents: *const i32,
        weights: *const f64,
        out: *mut Handle,
    ) -> i32;
    fn fatpart_tree_free(tree: Handle);
    fn fatpart_partition_create(
        ctx: Handle,
        tree: Handle,
        container: Handle,
        method: i32,
        options: Handle,
        out: *mut Handle,
    ) -> i32;
    fn fatpart_partition_export(
        partition: Handle,
        offsets: *mut i64,
        aspects: *mut f64,
        xy: *mut Point,
        capacity: usize,
        count: *mut usize,
    ) -> i32;
    fn fatpart_partition_free(partition: Handle);
}

/// One call asks how many vertices there are, and one fetches them all.
unsafe fn fetch_cells(partition: Handle, nodes: usize) -> Vec<Vec<Point>> {
    let mut count = 0;
    fatpart_partition_export(partition, null_mut(), null_mut(), null_mut(), 0, &mut count);
    let mut offsets = vec![0; nodes + 1];
    let mut xy = vec![[0.0; 2]; count];
    let (starts, points) = (offsets.as_mut_ptr(), xy.as_mut_ptr());
    fatpart_partition_export(partition, starts, null_mut(), points, count, &mut count);
    let cell = |span: &[i64]| xy[span[0] as usize..span[1] as usize].to_vec();
    offsets.windows(2).map(cell).collect()
}

/// Each node's cell in the unit square. The root's parent is -1.
fn treemap(parents: &[i32], weights: &[f64]) -> Result<Vec<Vec<Point>>, String> {
    assert_eq!(parents.len(), weights.len());
    let count = i32::try_from(parents.len()).map_err(|error| error.to_string())?;
    let (mut ctx, mut tree, mut partition) = (NONE, NONE, NONE);
    // SAFETY: both arrays hold `count` entries, and each handle is freed once, after its last use.
    unsafe {
        let (ids, own) = (parents.as_ptr(), weights.as_ptr());
        let made = fatpart_context_create(&mut ctx) == 0
            && fatpart_tree_from_parents(ctx, count, ids, own, &mut tree) == 0
            && fatpart_partition_create(ctx, tree, NONE, CUT_BEST, NONE, &mut partition) == 0;
        let cells = if made {
            Ok(fetch_cells(partition, parents.len()))
        } else {
            let message = CStr::from_ptr(fatpart_context_error(ctx));
            Err(message.to_string_lossy().into_owned())
        };
        fatpart_partition_free(partition);
        fatpart_tree_free(tree);
        fatpart_context_free(ctx);
        cells
    }
}

fn main() -> Result<(), String> {
    let names = ["all", "src", "docs", "parser", "lexer", "main"];
    let cells = treemap(&[-1, 0, 0, 1, 1, 1], &[0.0, 0.0, 30.0, 40.0, 20.0, 10.0])?;
    for (name, cell) in names.iter().zip(cells) {
        let vertices: Vec<_> = cell.iter().map(|[x, y]| format!("{x} {y}")).collect();
        println!("{name} {}", vertices.join(" "));
    }
    Ok(())
}
