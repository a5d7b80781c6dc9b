from kombu import Connection


def test_a_torn_message_is_passed_over(tmp_path):
    folders = {"data_folder_in": str(tmp_path), "data_folder_out": str(tmp_path)}
    (tmp_path / "0_torn.work.msg").write_text('{"bo')

    with Connection(
        transport="vulog.operations.queues.spool:Transport", transport_options=folders
    ) as spool:
        queue = spool.SimpleQueue("work")
        queue.put({"vonat": "7210"})
        message = queue.get(timeout=60)
        message.ack()

    assert message.payload == {"vonat": "7210"}
    assert list(tmp_path.iterdir()) == []


def test_messages_pass_in_order_while_the_temp_folder_is_unusable(tmp_path, monkeypatch):
    monkeypatch.setattr("tempfile.tempdir", "/dev/full/nowhere")
    options = {"data_folder_in": str(tmp_path)}

    with Connection(
        transport="vulog.operations.queues.spool:Transport", transport_options=options
    ) as spool:
        queue = spool.SimpleQueue("work", no_ack=True)
        for number in range(12):
            queue.put(number)
        assert queue.qsize() == 12
        assert [queue.get_nowait().payload for _ in range(12)] == list(range(12))
        assert queue.qsize() == 0
