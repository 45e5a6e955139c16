# frozen_string_literal: true

module Namespaced
  module Gem
    # Compares the PatchList with the running tool. That takes a while, so it waits until something has failed.
    module Diagnosis
      class << self
        # What has changed and what to do about it, or nil. +patches+ are the beginnings of their names.
        def advice(*patches)
          faults = PatchList.names.select { |name| name.start_with?(*patches) }.flat_map { |name| faults(name) }.uniq
          return if faults.empty?

          @given = true
          "#{faults.join(". ")}. #{NAME} #{VERSION} relies on that for namespaced gems. Upgrade #{NAME}, " \
            "or go back to an earlier release of that tool."
        end

        # The first line of +error+ with that advice, or nil.
        def explain(error, *patches) = advice(*patches)&.then { |line| "#{error.message[/.*/]}\n#{line}" }

        # +error+ is what ends the process.
        def after(error, tool)
          return if @given || error.is_a?(SignalException) || (error.is_a?(SystemExit) && error.success?)

          advice(tool)&.then { |line| warn line }
        rescue ScriptError, StandardError
          nil # The command may have removed this gem's files, and its own error is what matters.
        end

        # A line for each method of the patch that is not as the list has it.
        def faults(name)
          PatchList.entries(name).filter_map do |entry|
            word, count = entry.delete_prefix("+").split("/")
            method = own_method(PatchList.target(name), word)
            change = "has changed or removed" unless takes?(method, count.to_i)
            change = "no longer calls" unless change || entry.start_with?("+") || called?(word, method)
            "#{PatchList.tool(name).join(" ")} #{change} #{PatchList.class_name(name).chomp(".")}##{word}" if change
          end
        end

        private

        # The tool's own method, behind this plugin's patches and any other's.
        def own_method(target, name)
          method = target&.instance_method(name)
          patches = target&.ancestors&.take_while { |ancestor| ancestor != target }
          method = method.super_method while method && patches.include?(method.owner)
          method
        rescue NameError
          nil
        end

        def takes?(method, count)
          return false unless method

          kinds = method.parameters.map(&:first)
          required = kinds.count(:req) + kinds.count(:keyreq)
          required == count || (required < count && kinds.intersect?(%i[opt rest]))
        end

        # Whether the name stands anywhere in the tool's code but in a definition, a comment or a variable.
        def called?(name, method)
          folder = method.source_location&.first&.[](%r{\A.*/(?:bundler|rubygems)(?=/)}) or return true
          name == "initialize" || code(folder).match?(/(?<!def )(?<![\w@])#{Regexp.escape(name)}(?![\w?!])/n)
        end

        def code(folder)
          (@code ||= {})[folder] ||= begin
            files = Dir.glob("**/*.rb", base: folder).grep_v(%r{\Avendor/}).map { |file| "#{folder}/#{file}" }
            ["#{folder}.rb", *files].filter_map { |file| Files.read(file) }.join.gsub(/^ *#(?!\{).*/n, "")
          end
        end
      end
    end
  end
end
