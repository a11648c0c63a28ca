;; Finds bytes 64 at a time with SIMD. `deno task generate:wasm` turns this file into simd_wasm.ts.
;; The caller copies its bytes to INPUT; simd.ts holds the same addresses.
;;
;;   0       NEEDLE     1 KiB, for `find`
;;   2047    the byte before the input, or 0
;;   2048    INPUT      128 KiB, and slack for reads past the end
;;   135168  POSITIONS  one i32 for each match
;;   720896  BOUNDS     two i32 for each token
(module
  (memory (export "memory") 28 28)

  ;; Ends a token at each byte equal to $a or $b. For each it writes where the token ends and where the next starts,
  ;; both plus $base, and returns their number. A byte equal to $drop just before a terminator is left out of the
  ;; token; 256 drops nothing.
  (func (export "split") (param $length i32) (param $a i32) (param $b i32) (param $drop i32) (param $base i32)
    (result i32)
    (local $at i32) (local $out i32) (local $next i32) (local $position i32)
    (local $as v128) (local $bs v128) (local $block v128) (local $mask i64)
    (local.set $as (i8x16.splat (local.get $a)))
    (local.set $bs (i8x16.splat (local.get $b)))
    ;; Terminators are ASCII, so this padding matches none.
    (v128.store offset=2048 (local.get $length) (v128.const i64x2 -1 -1))
    (v128.store offset=2064 (local.get $length) (v128.const i64x2 -1 -1))
    (v128.store offset=2080 (local.get $length) (v128.const i64x2 -1 -1))
    (v128.store offset=2096 (local.get $length) (v128.const i64x2 -1 -1))

    (loop $blocks
      (local.set $mask
        (i64.or
          (i64.extend_i32_u (i32.or
            (i8x16.bitmask (v128.or
              (i8x16.eq (local.tee $block (v128.load offset=2048 (local.get $at))) (local.get $as))
              (i8x16.eq (local.get $block) (local.get $bs))))
            (i32.shl (i8x16.bitmask (v128.or
              (i8x16.eq (local.tee $block (v128.load offset=2064 (local.get $at))) (local.get $as))
              (i8x16.eq (local.get $block) (local.get $bs)))) (i32.const 16))))
          (i64.shl (i64.extend_i32_u (i32.or
            (i8x16.bitmask (v128.or
              (i8x16.eq (local.tee $block (v128.load offset=2080 (local.get $at))) (local.get $as))
              (i8x16.eq (local.get $block) (local.get $bs))))
            (i32.shl (i8x16.bitmask (v128.or
              (i8x16.eq (local.tee $block (v128.load offset=2096 (local.get $at))) (local.get $as))
              (i8x16.eq (local.get $block) (local.get $bs)))) (i32.const 16)))) (i64.const 32))))
      (local.set $next (i32.add (local.get $out) (i32.shl (i32.wrap_i64 (i64.popcnt (local.get $mask))) (i32.const 2))))
      ;; Two positions are written whether or not they exist, and later ones overwrite the false ones. With lines of
      ;; ordinary length this leaves no branch for the processor to mispredict.
      (loop $pairs
        (i32.store offset=135168 (local.get $out) (i32.add (local.get $at) (i32.wrap_i64 (i64.ctz (local.get $mask)))))
        (local.set $mask (i64.and (local.get $mask) (i64.sub (local.get $mask) (i64.const 1))))
        (i32.store offset=135172 (local.get $out) (i32.add (local.get $at) (i32.wrap_i64 (i64.ctz (local.get $mask)))))
        (local.set $mask (i64.and (local.get $mask) (i64.sub (local.get $mask) (i64.const 1))))
        (local.set $out (i32.add (local.get $out) (i32.const 8)))
        (br_if $pairs (i64.ne (local.get $mask) (i64.const 0))))
      (local.set $out (local.get $next))
      (br_if $blocks (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 64))) (local.get $length))))

    (local.set $at (i32.const 0))
    (block $done
      (loop $tokens
        (br_if $done (i32.ge_u (local.get $at) (local.get $out)))
        (local.set $position (i32.load offset=135168 (local.get $at)))
        (local.set $next (i32.add (local.get $position) (local.get $base)))
        (i32.store offset=720896 (i32.shl (local.get $at) (i32.const 1))
          (i32.sub (local.get $next) (i32.eq (i32.load8_u offset=2047 (local.get $position)) (local.get $drop))))
        (i32.store offset=720900 (i32.shl (local.get $at) (i32.const 1)) (i32.add (local.get $next) (i32.const 1)))
        (local.set $at (i32.add (local.get $at) (i32.const 4)))
        (br $tokens)))
    (i32.shr_u (local.get $out) (i32.const 2)))

  ;; Writes the position, plus $base, of every match of the $size bytes at NEEDLE, and returns their number.
  ;; Only places where both the first and the last byte match are compared in full.
  (func (export "find") (param $length i32) (param $size i32) (param $base i32) (result i32)
    (local $at i32) (local $out i32) (local $last i32) (local $limit i32) (local $mask i32) (local $position i32)
    (local $index i32) (local $firsts v128) (local $lasts v128)
    (local.set $last (i32.sub (local.get $size) (i32.const 1)))
    (local.set $limit (i32.sub (local.get $length) (local.get $last)))
    (local.set $firsts (v128.load8_splat (i32.const 0)))
    (local.set $lasts (v128.load8_splat (local.get $last)))
    (block $done
      (loop $blocks
        (local.set $position (i32.add (local.get $at) (local.get $last)))
        (local.set $mask (i32.or
          (i8x16.bitmask (v128.and
            (i8x16.eq (v128.load offset=2048 (local.get $at)) (local.get $firsts))
            (i8x16.eq (v128.load offset=2048 (local.get $position)) (local.get $lasts))))
          (i32.shl (i8x16.bitmask (v128.and
            (i8x16.eq (v128.load offset=2064 (local.get $at)) (local.get $firsts))
            (i8x16.eq (v128.load offset=2064 (local.get $position)) (local.get $lasts)))) (i32.const 16))))
        (block $checked
          (loop $candidates
            (br_if $checked (i32.eqz (local.get $mask)))
            (local.set $position (i32.add (local.get $at) (i32.ctz (local.get $mask))))
            (local.set $mask (i32.and (local.get $mask) (i32.sub (local.get $mask) (i32.const 1))))
            (br_if $done (i32.ge_s (local.get $position) (local.get $limit)))
            (local.set $index (i32.const 1))
            (block $equal
              (loop $bytes
                (br_if $equal (i32.ge_u (local.get $index) (local.get $last)))
                (br_if $candidates (i32.ne
                  (i32.load8_u (local.get $index))
                  (i32.load8_u offset=2048 (i32.add (local.get $position) (local.get $index)))))
                (local.set $index (i32.add (local.get $index) (i32.const 1)))
                (br $bytes)))
            (i32.store offset=135168 (local.get $out) (i32.add (local.get $position) (local.get $base)))
            (local.set $out (i32.add (local.get $out) (i32.const 4)))
            (br $candidates)))
        (br_if $blocks (i32.lt_s (local.tee $at (i32.add (local.get $at) (i32.const 32))) (local.get $limit)))))
    (i32.shr_u (local.get $out) (i32.const 2))))
