(* Twins of Spec/Instance.v and Spec/Schedule.v on binary numbers, which compute at 2^64,
   and the way in which a table of the Python's values is checked. *)
From Coq Require Import NArith.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq prime zify.
From SetCover Require Import Spec.Instance Spec.Schedule.
Set Implicit Arguments. Unset Strict Implicit.

Definition every A (holds : A -> Prop) rows := foldr (fun row rest => holds row /\ rest) True rows.

Lemma every_sound A (agrees : pred A) (holds : A -> Prop) rows :
  (forall row, agrees row -> holds row) -> all agrees rows -> every holds rows.
Proof. by move=> sound; elim: rows => //= row rows IH /andP[/sound ? /IH]. Qed.

(* The kernel evaluates the test. Only if that fails do we look for the row to blame. *)
Ltac check_rows agrees sound rows :=
  apply (@every_sound _ agrees _ rows sound);
  first [ abstract vm_cast_no_check (erefl true)
        | let wrong := eval vm_compute in
            (let n := find (predC agrees) rows in if n < size rows then Some n else None) in
          match wrong with Some ?n => fail 2 "the table differs in row" n end ].

Record binary_params :=
  BinaryParams { bin_s : N; bin_t : N; bin_sample : N; bin_set_cap : N; bin_element_cap : N }.

Definition unary b := Params (N.to_nat (bin_s b)) (N.to_nat (bin_t b)) (N.to_nat (bin_sample b))
  (N.to_nat (bin_set_cap b)) (N.to_nat (bin_element_cap b)).

Definition shifted (n : N) (bits : nat) := N.shiftl n (N.of_nat bits).

Lemma to_nat_pow (n : N) k : N.to_nat (n ^ N.of_nat k)%num = N.to_nat n ^ k.
Proof.
elim: k => // k IH.
by rewrite Nat2N.inj_succ N.pow_succ_r' N2Nat.inj_mul IH expnS.
Qed.

Lemma shiftedE n bits : N.to_nat (shifted n bits) = N.to_nat n * 2 ^ bits.
Proof. by rewrite /shifted N.shiftl_mul_pow2 N2Nat.inj_mul to_nat_pow. Qed.

Lemma to_nat_leb (m n : N) : (m <=? n)%num = (N.to_nat m <= N.to_nat n).
Proof. lia. Qed.

Definition bin_lg (n : N) := maxn 1 (N.to_nat (N.log2_up n)).

Lemma bin_lgE n : bin_lg n = lg (N.to_nat n).
Proof.
have below k : (N.to_nat (N.log2_up n) <= k) = (N.to_nat n <= 2 ^ k).
  have [-> //|positive] := N.eq_0_gt_0_cases n.
  have := N.log2_up_le_pow2 n (N.of_nat k) positive; rewrite -(to_nat_pow 2 k).
  by move: (2 ^ _)%num (N.log2_up n) => power log; lia.
congr maxn; apply/eqP; rewrite eqn_leq below up_logP //=.
by apply: up_log_min; rewrite -?below.
Qed.

Definition bin_Ls b := bin_lg (bin_s b).
Definition bin_Lt b := bin_lg (bin_t b).
Definition bin_theta b i := shifted 1 (bin_Ls b - i).

Lemma bin_LsE b : bin_Ls b = Ls (unary b). Proof. exact: bin_lgE. Qed.
Lemma bin_LtE b : bin_Lt b = Lt (unary b). Proof. exact: bin_lgE. Qed.
Lemma bin_thetaE b i : N.to_nat (bin_theta b i) = theta (unary b) i.
Proof. by rewrite shiftedE mul1n bin_LsE. Qed.

Definition bin_paper (s t : N) :=
  let L := N.of_nat (bin_lg s * bin_lg t) in BinaryParams s t (L ^ 10) (L ^ 20) (L ^ 20).

Lemma bin_paperE s t : unary (bin_paper s t) = paper (N.to_nat s) (N.to_nat t).
Proof.
rewrite /paper -!bin_lgE -[_ * _]Nat2N.id.
by rewrite -(to_nat_pow _ 10) -(to_nat_pow _ 20).
Qed.

(* A step without its stage, since all stages have the same. *)
Definition line := (nat * bool * seq (nat * N))%type.
Definition line_of k guard caps : line := (k, guard, caps).
Definition unary_caps (caps : seq (nat * N)) := [seq (c.1, N.to_nat c.2) | c <- caps].
Definition in_stage i (x : line) := Step i x.1.1 x.1.2 (unary_caps x.2).
Definition in_stages first n lines := [seq in_stage i x | i <- iota first n, x <- lines].

Definition bin_schedule b algorithm : seq line :=
  let n := bin_Lt b in
  flatten [seq
    (if guard_before n algorithm k is Some (guards_sets, shifts)
     then [:: (0, guards_sets, [seq (c.1, shifted (bin_element_cap b) c.2) | c <- shifts])]
     else [::]) ++ [:: (k, false, [::])] | k <- iota 1 n].

Lemma bin_stageE b algorithm i :
  map (in_stage i) (bin_schedule b algorithm) = stage_steps (unary b) algorithm i.
Proof.
rewrite map_flatten -map_comp bin_LtE; congr flatten; apply: eq_map => k.
rewrite /steps_at /=; case: guard_before => [[guard shifts]|] //=.
congr [:: Step _ _ _ _; _]; rewrite /unary_caps -map_comp.
by apply: eq_map => c /=; rewrite shiftedE.
Qed.

Lemma bin_scheduleE b algorithm :
  in_stages 1 (bin_Ls b) (bin_schedule b algorithm) = schedule (unary b) algorithm.
Proof. by rewrite bin_LsE; congr flatten; apply: eq_map => i; apply: bin_stageE. Qed.

Definition bin_trimmed b (x : line) : line :=
  (x.1.1, x.1.2 && (bin_set_cap b <=? bin_s b)%num, [seq c <- x.2 | (c.2 <=? bin_t b)%num]).
Definition bin_plan b algorithm :=
  [seq x <- map (bin_trimmed b) (bin_schedule b algorithm) | [|| 0 < x.1.1, x.1.2 | x.2 != [::]]].

Lemma bin_trimmedE b i x : in_stage i (bin_trimmed b x) = trimmed (unary b) (in_stage i x).
Proof.
rewrite /in_stage /trimmed /= to_nat_leb /unary_caps filter_map; congr (Step _ _ _ (map _ _)).
by apply: eq_filter => c; apply: to_nat_leb.
Qed.

Lemma bin_planE b algorithm :
  in_stages 1 (bin_Ls b) (bin_plan b algorithm) = plan (unary b) algorithm.
Proof.
rewrite /plan -bin_scheduleE /in_stages /bin_plan; move: (bin_schedule _ _) => lines.
elim: iota => //= i stages ->; rewrite map_cat filter_cat; congr (_ ++ _).
elim: lines => // x lines IH; rewrite !map_cons -bin_trimmedE.
by case: (bin_trimmed b x) => [[k guard] [|c caps]]; rewrite /= -IH /can_act /=; case: ifP.
Qed.
