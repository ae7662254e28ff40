"Filed out from Dolphin Smalltalk"!

Core.Object
	subclass: #'UI.Tile'
	instanceVariableNames: 'flags label'
	classVariableNames: ''
	imports: #()
	classInstanceVariableNames: ''
	classConstants: {
			'Gap' -> 16r4.
			'SelectedMask' -> 16r1.
			'VisibleMask' -> 16r8
		}!

UI.Tile comment: 'A square on a board. Hover its constants and static expressions!!'!

!UI.Tile categoriesForClass!Examples! !

!UI.Tile methodsFor!

extent
	^##(32 @ 32 + (Gap * 2))!

reset
	flags := flags bitAnd: ##((SelectedMask | VisibleMask) bitInvert)!

scoreFor: aSymbol
	"The table is built on every call. A quick fix wraps it in a static expression."

	^(IdentityDictionary withAll: {#bronze -> 10. #silver -> 25. #gold -> (25 * 4)}) at: aSymbol!

summary
	^Dictionary new
		at: #label put: label;
		at: #timeout put: ##(5 * 60 * 1000);
		yourself! !

!UI.Tile categoriesForMethods!
extent!accessing!public! !
reset!operations!public! !
scoreFor:!accessing!public! !
summary!accessing!public! !
!
