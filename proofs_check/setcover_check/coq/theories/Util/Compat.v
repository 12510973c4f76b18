(* MathComp 2 renamed these lemmas. Each is stated here under its new name, and proved by
   whichever name the installed version knows. The theory of orders is exported from here, because
   importing all of `order`, as `all_ssreflect` does, costs MathComp 2 two seconds in each file. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq bigop ssralg ssrnum.
Export order.Order.TTheory GRing.Theory Num.Theory.
Set Implicit Arguments. Unset Strict Implicit.
Local Open Scope ring_scope.

Section Renamed.
Variable R : realFieldType.
Implicit Types x y z u : R.

Lemma lerD x y z u : x <= y -> z <= u -> x + z <= y + u.
Proof. first [exact: lerD | exact: ler_add]. Qed.

Lemma lerD2l x : {mono +%R x : y z / y <= z}.
Proof. first [exact: lerD2l | exact: ler_add2l]. Qed.

Lemma lerD2r x : {mono +%R^~ x : y z / y <= z}.
Proof. first [exact: lerD2r | exact: ler_add2r]. Qed.

Lemma lerDl x y : (x <= x + y) = (0 <= y).
Proof. first [exact: lerDl | exact: ler_addl]. Qed.

Lemma lerDr x y : (x <= y + x) = (0 <= y).
Proof. first [exact: lerDr | exact: ler_addr]. Qed.

Lemma lerN2 : {mono -%R : x y /~ x <= y :> R}.
Proof. first [exact: lerN2 | exact: ler_opp2]. Qed.

Lemma lerBlDl x y z : (x - y <= z) = (x <= y + z).
Proof. first [exact: lerBlDl | exact: ler_subl_addl]. Qed.

Lemma lerBlDr x y z : (x - y <= z) = (x <= z + y).
Proof. first [exact: lerBlDr | exact: ler_subl_addr]. Qed.

Lemma lerBrDr x y z : (x <= y - z) = (x + z <= y).
Proof. first [exact: lerBrDr | exact: ler_subr_addr]. Qed.

Lemma ler_wpM2l x : 0 <= x -> {homo *%R x : y z / y <= z}.
Proof. first [exact: ler_wpM2l | exact: ler_wpmul2l]. Qed.

Lemma ler_wpM2r x : 0 <= x -> {homo *%R^~ x : y z / y <= z}.
Proof. first [exact: ler_wpM2r | exact: ler_wpmul2r]. Qed.

Lemma ler_pM2l x : 0 < x -> {mono *%R x : y z / y <= z}.
Proof. first [exact: ler_pM2l | exact: ler_pmul2l]. Qed.

Lemma ler_pM x y z u : 0 <= x -> 0 <= z -> x <= y -> z <= u -> x * z <= y * u.
Proof. first [exact: ler_pM | exact: ler_pmul]. Qed.

Lemma ler_peMl x y : 0 <= y -> 1 <= x -> y <= x * y.
Proof. first [exact: ler_peMl | exact: ler_pemull]. Qed.

Lemma ler_peMr x y : 0 <= y -> 1 <= x -> y <= y * x.
Proof. first [exact: ler_peMr | exact: ler_pemulr]. Qed.

Lemma ler_piMr x y : 0 <= y -> x <= 1 -> y * x <= y.
Proof. first [exact: ler_piMr | exact: ler_pimulr]. Qed.

Lemma ler_pdivlMr z x y : 0 < z -> (x <= y / z) = (x * z <= y).
Proof. first [exact: ler_pdivlMr | exact: ler_pdivl_mulr]. Qed.

Lemma ler_pdivrMr z x y : 0 < z -> (y / z <= x) = (y <= x * z).
Proof. first [exact: ler_pdivrMr | exact: ler_pdivr_mulr]. Qed.

Lemma ler_weXn2l x : 1 <= x -> {homo GRing.exp x : m n / (m <= n)%N >-> m <= n}.
Proof. first [exact: ler_weXn2l | exact: ler_weexpn2l]. Qed.

Lemma ler_wiXn2l x : 0 <= x -> x <= 1 -> {homo GRing.exp x : m n / (n <= m)%N >-> m <= n}.
Proof. first [exact: ler_wiXn2l | exact: ler_wiexpn2l]. Qed.

Lemma le_max z x y : (z <= Num.max x y) = (z <= x) || (z <= y).
Proof. first [exact: le_max | exact: le_maxr]. Qed.

Lemma ge_max z x y : (Num.max x y <= z) = (x <= z) && (y <= z).
Proof. first [exact: ge_max | exact: le_maxl]. Qed.
End Renamed.
