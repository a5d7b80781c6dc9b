title: Ikervonal | Twin line
line: twin-line
posts: [nyugat]
fields:
  line_track:
    type: choice
    label: Vágány | Track
    choices: {right: jobb | right, left: bal | left, both: mindkét | both}
