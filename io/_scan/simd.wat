;; Finds bytes 64 at a time with SIMD. `deno task generate:wasm` turns this file into simd_wasm.ts.
;; The caller copies its bytes to INPUT; simd.ts holds the same addresses.
;;
;;   0        NEEDLE     1 KiB, for `find` and `mark`; the two tables of `locate`
;;   1088     TOTALS     two i32 from `select`
;;   2047     the byte before the input, or 0
;;   2048     INPUT      128 KiB, and slack for reads past the end
;;   135168   POSITIONS  one i32 for each match
;;   720896   BOUNDS     two i32 for each token
;;   1769536  MARKS      one bit for each byte of the input: set by `mark`, cleared by `select`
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
    (i32.shr_u (local.get $out) (i32.const 2)))

  ;; Sets the bit in MARKS at the start of every match of the $size bytes at NEEDLE. Only places where bytes $i and $j
  ;; of the needle match are compared in full. Returns how many of those were no match.
  (func (export "mark") (param $length i32) (param $size i32) (param $i i32) (param $j i32) (result i32)
    (local $at i32) (local $atI i32) (local $atJ i32) (local $limit i32) (local $position i32) (local $index i32)
    (local $differs i32) (local $misses i32) (local $mask i64)
    (local $is v128) (local $js v128) (local $c0 v128) (local $c1 v128) (local $c2 v128) (local $c3 v128)
    (local.set $limit (i32.sub (local.get $length) (local.get $size)))
    (local.set $is (v128.load8_splat (local.get $i)))
    (local.set $js (v128.load8_splat (local.get $j)))
    (block $done
      (loop $blocks
        (local.set $atI (i32.add (local.get $at) (local.get $i)))
        (local.set $atJ (i32.add (local.get $at) (local.get $j)))
        (local.set $c0 (v128.and
          (i8x16.eq (v128.load offset=2048 (local.get $atI)) (local.get $is))
          (i8x16.eq (v128.load offset=2048 (local.get $atJ)) (local.get $js))))
        (local.set $c1 (v128.and
          (i8x16.eq (v128.load offset=2064 (local.get $atI)) (local.get $is))
          (i8x16.eq (v128.load offset=2064 (local.get $atJ)) (local.get $js))))
        (local.set $c2 (v128.and
          (i8x16.eq (v128.load offset=2080 (local.get $atI)) (local.get $is))
          (i8x16.eq (v128.load offset=2080 (local.get $atJ)) (local.get $js))))
        (local.set $c3 (v128.and
          (i8x16.eq (v128.load offset=2096 (local.get $atI)) (local.get $is))
          (i8x16.eq (v128.load offset=2096 (local.get $atJ)) (local.get $js))))
        (block $checked
          (br_if $checked (i32.eqz (i8x16.bitmask
            (v128.or (v128.or (local.get $c0) (local.get $c1)) (v128.or (local.get $c2) (local.get $c3))))))
          (local.set $mask (i64.or
            (i64.extend_i32_u
              (i32.or (i8x16.bitmask (local.get $c0)) (i32.shl (i8x16.bitmask (local.get $c1)) (i32.const 16))))
            (i64.shl (i64.extend_i32_u
              (i32.or (i8x16.bitmask (local.get $c2)) (i32.shl (i8x16.bitmask (local.get $c3)) (i32.const 16))))
              (i64.const 32))))
          (loop $candidates
            (br_if $checked (i64.eqz (local.get $mask)))
            (local.set $position (i32.add (local.get $at) (i32.wrap_i64 (i64.ctz (local.get $mask)))))
            (local.set $mask (i64.and (local.get $mask) (i64.sub (local.get $mask) (i64.const 1))))
            (br_if $done (i32.gt_s (local.get $position) (local.get $limit)))
            ;; $index moves to the first byte that differs, or past the needle's end.
            (local.set $index (i32.const 0))
            (loop $compare
              (local.set $differs (i8x16.bitmask (i8x16.ne
                (v128.load (local.get $index))
                (v128.load offset=2048 (i32.add (local.get $position) (local.get $index))))))
              (local.set $index (i32.add (local.get $index) (i32.ctz (i32.or (local.get $differs) (i32.const 65536)))))
              (br_if $compare (i32.and (i32.eqz (local.get $differs)) (i32.lt_u (local.get $index) (local.get $size)))))
            (if (i32.lt_u (local.get $index) (local.get $size))
              (then (local.set $misses (i32.add (local.get $misses) (i32.const 1))))
              (else
                (local.set $index (i32.shr_u (local.get $position) (i32.const 3)))
                (i32.store8 offset=1769536 (local.get $index) (i32.or
                  (i32.load8_u offset=1769536 (local.get $index))
                  (i32.shl (i32.const 1) (i32.and (local.get $position) (i32.const 7)))))))
            (br $candidates)))
        (br_if $blocks (i32.le_s (local.tee $at (i32.add (local.get $at) (i32.const 64))) (local.get $limit)))))
    (local.get $misses))

  ;; For each line that ends in LF and has a bit in MARKS, writes its start and its end, less a CR, to BOUNDS, and its
  ;; number, from 1, to POSITIONS. Returns how many it wrote. TOTALS gets the number of all lines, and where the
  ;; unfinished one starts. Lines without a mark are counted 64 bytes at a time, and not looked at one by one.
  (func (export "select") (param $length i32) (result i32)
    (local $at i32) (local $out i32) (local $lines i32) (local $start i32) (local $end i32) (local $word i32)
    (local $ends i64) (local $marks i64) (local $later i64) (local $carried i64) (local $lfs v128)
    (local.set $lfs (i8x16.splat (i32.const 10)))
    (memory.fill (i32.add (local.get $length) (i32.const 2048)) (i32.const 0) (i32.const 64))
    (loop $blocks
      (local.set $ends (i64.or
        (i64.extend_i32_u (i32.or
          (i8x16.bitmask (i8x16.eq (v128.load offset=2048 (local.get $at)) (local.get $lfs)))
          (i32.shl (i8x16.bitmask (i8x16.eq (v128.load offset=2064 (local.get $at)) (local.get $lfs))) (i32.const 16))))
        (i64.shl (i64.extend_i32_u (i32.or
          (i8x16.bitmask (i8x16.eq (v128.load offset=2080 (local.get $at)) (local.get $lfs)))
          (i32.shl (i8x16.bitmask (i8x16.eq (v128.load offset=2096 (local.get $at)) (local.get $lfs))) (i32.const 16))))
          (i64.const 32))))
      ;; A mark of the unfinished line of the last block moves to the first byte of this one.
      (local.set $marks (i64.or (i64.load offset=1769536 (local.get $word)) (local.get $carried)))
      (if (i64.eqz (local.get $marks))
        (then
          (local.set $lines (i32.add (local.get $lines) (i32.wrap_i64 (i64.popcnt (local.get $ends)))))
          (local.set $start (select
            (local.get $start)
            (i32.sub (i32.add (local.get $at) (i32.const 64)) (i32.wrap_i64 (i64.clz (local.get $ends))))
            (i64.eqz (local.get $ends)))))
        (else
          (i64.store offset=1769536 (local.get $word) (i64.const 0))
          (block $listed
            (loop $each
              (br_if $listed (i64.eqz (local.get $ends)))
              (local.set $end (i32.add (local.get $at) (i32.wrap_i64 (i64.ctz (local.get $ends)))))
              ;; The bits after this line's end.
              (local.set $later (i64.xor (local.get $ends) (i64.sub (i64.const 0) (local.get $ends))))
              (local.set $lines (i32.add (local.get $lines) (i32.const 1)))
              ;; Every line is written, and the next overwrites one that has no mark.
              (i32.store offset=135168 (local.get $out) (local.get $lines))
              (i32.store offset=720896 (i32.shl (local.get $out) (i32.const 1)) (local.get $start))
              (i32.store offset=720900 (i32.shl (local.get $out) (i32.const 1))
                (i32.sub (local.get $end) (i32.eq (i32.load8_u offset=2047 (local.get $end)) (i32.const 13))))
              (local.set $out (i32.add (local.get $out)
                (i32.shl (i64.ne (i64.and (local.get $marks) (local.get $later)) (local.get $marks)) (i32.const 2))))
              (local.set $start (i32.add (local.get $end) (i32.const 1)))
              (local.set $marks (i64.and (local.get $marks) (local.get $later)))
              (local.set $ends (i64.and (local.get $ends) (local.get $later)))
              (br $each)))
          (local.set $carried (i64.extend_i32_u (i64.ne (local.get $marks) (i64.const 0))))))
      (local.set $word (i32.add (local.get $word) (i32.const 8)))
      (br_if $blocks (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 64))) (local.get $length))))
    (i32.store (i32.const 1088) (local.get $lines))
    (i32.store (i32.const 1092) (local.get $start))
    (i32.shr_u (local.get $out) (i32.const 2)))

  ;; Writes the position, plus $base, of every byte of a set, and returns their number. The set is two tables of 16
  ;; bytes at NEEDLE: a byte is in it if the entries for its low and its high four bits have a bit in common.
  (func (export "locate") (param $length i32) (param $base i32) (result i32)
    (local $at i32) (local $out i32) (local $next i32) (local $bits i32) (local $mask i64)
    (local $lows v128) (local $highs v128) (local $nibble v128) (local $zeros v128) (local $block v128)
    (local.set $lows (v128.load (i32.const 0)))
    (local.set $highs (v128.load (i32.const 16)))
    (local.set $nibble (i8x16.splat (i32.const 15)))
    (loop $blocks
      (local.set $mask (i64.const 0))
      (loop $parts
        (local.set $block (v128.load offset=2048 (local.get $at)))
        (local.set $bits (i8x16.bitmask (i8x16.ne (local.get $zeros) (v128.and
          (i8x16.swizzle (local.get $lows) (v128.and (local.get $block) (local.get $nibble)))
          (i8x16.swizzle (local.get $highs)
            (v128.and (i16x8.shr_u (local.get $block) (i32.const 4)) (local.get $nibble)))))))
        (local.set $mask (i64.rotr (i64.or (local.get $mask) (i64.extend_i32_u (local.get $bits))) (i64.const 16)))
        (br_if $parts (i32.and (local.tee $at (i32.add (local.get $at) (i32.const 16))) (i32.const 63))))
      (if (i32.gt_u (local.get $at) (local.get $length))
        (then (local.set $mask (i64.and (local.get $mask)
          (i64.shr_u (i64.const -1) (i64.extend_i32_u (i32.sub (local.get $at) (local.get $length))))))))
      (local.set $next (i32.add (local.get $out) (i32.shl (i32.wrap_i64 (i64.popcnt (local.get $mask))) (i32.const 2))))
      ;; As in `split`, positions are written whether or not they exist.
      (loop $fours
        (i32.store offset=135168 (local.get $out)
          (i32.add (local.get $base) (i32.wrap_i64 (i64.ctz (local.get $mask)))))
        (local.set $mask (i64.and (local.get $mask) (i64.sub (local.get $mask) (i64.const 1))))
        (i32.store offset=135172 (local.get $out)
          (i32.add (local.get $base) (i32.wrap_i64 (i64.ctz (local.get $mask)))))
        (local.set $mask (i64.and (local.get $mask) (i64.sub (local.get $mask) (i64.const 1))))
        (i32.store offset=135176 (local.get $out)
          (i32.add (local.get $base) (i32.wrap_i64 (i64.ctz (local.get $mask)))))
        (local.set $mask (i64.and (local.get $mask) (i64.sub (local.get $mask) (i64.const 1))))
        (i32.store offset=135180 (local.get $out)
          (i32.add (local.get $base) (i32.wrap_i64 (i64.ctz (local.get $mask)))))
        (local.set $mask (i64.and (local.get $mask) (i64.sub (local.get $mask) (i64.const 1))))
        (local.set $out (i32.add (local.get $out) (i32.const 16)))
        (br_if $fours (i64.ne (local.get $mask) (i64.const 0))))
      (local.set $out (local.get $next))
      (local.set $base (i32.add (local.get $base) (i32.const 64)))
      (br_if $blocks (i32.lt_u (local.get $at) (local.get $length))))
    (i32.shr_u (local.get $out) (i32.const 2)))

  ;; Whether the input has no byte 00, FE or FF, and no pair EF BB: nothing of a byte-order mark or of UTF-16.
  (func (export "isUnmixed") (param $length i32) (result i32)
    (local $at i32) (local $part i32) (local $block v128) (local $twos v128) (local $efs v128) (local $bbs v128)
    (local.set $twos (i8x16.splat (i32.const 2)))
    (local.set $efs (i8x16.splat (i32.const 0xef)))
    (local.set $bbs (i8x16.splat (i32.const 0xbb)))
    (memory.fill (i32.add (local.get $length) (i32.const 2048)) (i32.const 32) (i32.const 65))
    (loop $blocks
      ;; As signed numbers, the bytes of ASCII text are all 2 or more.
      (if (i8x16.bitmask (i8x16.gt_s (local.get $twos) (i8x16.min_s
          (i8x16.min_s (v128.load offset=2048 (local.get $at)) (v128.load offset=2064 (local.get $at)))
          (i8x16.min_s (v128.load offset=2080 (local.get $at)) (v128.load offset=2096 (local.get $at))))))
        (then
          (local.set $part (local.get $at))
          (loop $parts
            (local.set $block (v128.load offset=2048 (local.get $part)))
            (if (i8x16.bitmask (v128.or
                (i8x16.le_u (i8x16.add (local.get $block) (local.get $twos)) (local.get $twos))
                (v128.and
                  (i8x16.eq (local.get $block) (local.get $efs))
                  (i8x16.eq (v128.load offset=2049 (local.get $part)) (local.get $bbs)))))
              (then (return (i32.const 0))))
            (br_if $parts (i32.and (local.tee $part (i32.add (local.get $part) (i32.const 16))) (i32.const 63))))))
      (br_if $blocks (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 64))) (local.get $length))))
    (i32.const 1)))
