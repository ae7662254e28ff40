"Hover any expression. Nothing here is run."

2 + 3 * 4.
(1/3) + (1/6).
20 factorial / (2 raisedTo: 10).
0.1s1 + 0.2s1.
16rFF bitAnd: 2r1010.

sizes := Dictionary new
	at: #small put: 16 @ 16;
	at: #large put: 16 @ 16 * 4;
	yourself.
(sizes at: #large) x.

squares := (1 to: 5) collect: [:each | each * each].
squares inject: 0 into: [:sum :each | sum + each].

"Partly known, and unknown."
{#limit -> (60 * 60). #started -> Time now}.
Random new next
