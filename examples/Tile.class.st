"
A square on a board, in Pharo's Tonel format.
"
Class {
	#name : 'Tile',
	#superclass : 'Object',
	#instVars : [
		'label'
	],
	#category : 'Examples'
}

{ #category : 'constants' }
Tile class >> scores [

	^ { #bronze -> 10. #silver -> 25. #gold -> (25 * 4) } asDictionary
]

{ #category : 'accessing' }
Tile >> corners [

	| side |
	side := 2 raisedTo: 5.
	^ #( 0 1 ) collect: [ :each | each @ each * side ]
]

{ #category : 'accessing' }
Tile >> summary [

	^ Dictionary newFrom: { #label -> label. #timeout -> (5 * 60 * 1000) }
]
