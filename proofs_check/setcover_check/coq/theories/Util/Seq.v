(* General facts about lists. *)
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq zify.
Set Implicit Arguments. Unset Strict Implicit.

Lemma all_flat_map A B (a : pred B) (f : A -> seq B) l :
  all a (flatten (map f l)) = all (fun x => all a (f x)) l.
Proof. by elim: l => //= x l IH; rewrite all_cat IH. Qed.

Lemma all_subset (A : eqType) (a : pred A) (l m : seq A) : {subset l <= m} -> all a m -> all a l.
Proof. by move=> lm /allP am; apply/allP => x /lm /am. Qed.

Lemma count_le_in (A : eqType) (a b : pred A) l :
  (forall x, x \in l -> a x -> b x) -> count a l <= count b l.
Proof.
move=> ab; rewrite (@eq_in_count _ a (predI a b)); first by apply: sub_count => x /andP[].
by move=> x /ab /=; case: (a x) => // ->.
Qed.

Lemma count_has_le A B (a : B -> pred A) ks l :
  count (fun x => has (a^~ x) ks) l <= sumn [seq count (a k) l | k <- ks].
Proof.
elim: ks => [|k ks IH] /=; first by rewrite count_pred0.
by apply: leq_trans (leq_add (leqnn _) IH); rewrite -count_predUI leq_addr.
Qed.

Lemma sumn_le A (f g : A -> nat) l : (forall x, f x <= g x) -> sumn (map f l) <= sumn (map g l).
Proof. by move=> fg; elim: l => //= x l; apply: leq_add. Qed.

Lemma size_flat_map_le (A : eqType) B (f : A -> seq B) l n each :
  size l <= n -> (forall x, x \in l -> size (f x) <= each) -> size (flatten (map f l)) <= each * n.
Proof.
elim: l n => // x l IH [//|n] /= ln small; rewrite size_cat mulnS leq_add ?small ?mem_head //.
by apply: IH => // y yl; rewrite small // inE yl orbT.
Qed.

(* Of at most n items, at most c are dear and the others cheap. *)
Lemma size_flat_map_two A B (f : A -> seq B) (is_dear : pred A) l n c cheap dear :
  cheap <= dear -> size l <= n -> count is_dear l <= c ->
  (forall x, size (f x) <= if is_dear x then dear else cheap) ->
  size (flatten (map f l)) <= cheap * (n - minn n c) + dear * minn n c.
Proof.
move=> /subnKC <-; move: (dear - cheap) => extra ln lc small.
rewrite mulnDl addnA -mulnDr subnK ?geq_minl //.
apply: (@leq_trans (cheap * size l + extra * count is_dear l)).
  by elim: l {ln lc} => //= x l IH; rewrite size_cat; move: (small x); case: (is_dear x); lia.
by rewrite leq_add ?leq_mul // leq_min lc (leq_trans (count_size _ _)).
Qed.

Lemma size_undup_le (A : eqType) (l m : seq A) :
  {subset l <= m} -> size (undup l) <= size (undup m).
Proof. by move=> lm; apply: uniq_leq_size (undup_uniq _) _ => x; rewrite !mem_undup => /lm. Qed.

Lemma all_take A (d : A) (a : pred A) r l :
  (forall q, q < r -> q < size l -> a (nth d l q)) -> all a (take r l).
Proof.
move=> each; apply/(all_nthP d) => q; rewrite size_take => below.
have [qr ql] : q < r /\ q < size l by case: (ltnP r) below; lia.
by rewrite nth_take // each.
Qed.

Lemma le_foldr_minn n top l : (n <= foldr minn top l) = (n <= top) && all (leq n) l.
Proof. by elim: l => [|x l IH] /=; rewrite ?andbT // leq_min IH andbCA. Qed.

(* The function f, with its values on `keys` computed once. *)
Definition memo A (keys : seq nat) (f : nat -> seq A) :=
  let table := map f keys in fun k => if k \in keys then nth [::] table (index k keys) else f k.

Lemma memoE A keys (f : nat -> seq A) k : memo keys f k = f k.
Proof. by rewrite /memo; case: ifP => // known; rewrite (nth_map 0) ?index_mem ?nth_index. Qed.

Lemma sumn_subseq_le (f : nat -> nat) l m : subseq l m -> sumn (map f l) <= sumn (map f m).
Proof.
by case/perm_to_subseq=> rest /(perm_map f)/perm_sumn ->; rewrite map_cat sumn_cat leq_addr.
Qed.

Lemma pow_le a b n : a <= b -> a ^ n <= b ^ n.
Proof. by case: n => // n; rewrite leq_exp2r. Qed.
