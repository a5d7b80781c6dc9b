"""The line diagram and the train graph, drawn from the network's data alone."""
