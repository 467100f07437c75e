"""What is asked, and the counted objective. Knows no method."""
